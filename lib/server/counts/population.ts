import pg from "pg";
import type { HintSources } from "@/lib/scoring/hint-sources";
import type { RawQueries } from "@/lib/server/db/queries";
import { copyBytesOut } from "@/lib/server/db/sql/bulk/copy-bytes-out";
import { noSuchCount } from "./lock-count";

export function packDocumentIds(documentIds: ArrayLike<number>): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(documentIds.length * 4));
  for (let index = 0; index < documentIds.length; index++) view.setInt32(index * 4, documentIds[index], true);
  return new Uint8Array(view.buffer);
}

/** The frozen population's document ids, ascending; a document's place here is its index in the designs. */
export async function loadPopulationIds(countId: string): Promise<Int32Array> {
  const bytes = await copyBytesOut(
    `SELECT "documentIds" FROM "CountPopulation" WHERE "countId" = ${pg.escapeLiteral(countId)}`,
  );
  if (!bytes) throw noSuchCount();
  const documentIds = new Int32Array(bytes.length / 4);
  for (let index = 0; index < documentIds.length; index++) documentIds[index] = bytes.readInt32LE(index * 4);
  return documentIds;
}

/** Each document's stratum in a round that has been drawn, by its index in the population. */
export async function loadMembership(countId: string, round: number): Promise<Uint8Array> {
  const membership = await copyBytesOut(
    `SELECT membership FROM "Round" WHERE "countId" = ${pg.escapeLiteral(countId)} AND number = ${round}`,
  );
  if (!membership) throw noSuchCount();
  return membership;
}

export async function loadHintSources(tx: RawQueries, countId: string): Promise<HintSources> {
  const [{ hints }] = await tx.$queryRaw<{ hints: HintSources }[]>`
    SELECT hints FROM "CountPopulation" WHERE "countId" = ${countId}::uuid`;
  return hints;
}
