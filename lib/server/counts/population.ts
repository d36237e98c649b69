import { Prisma } from "@/generated/prisma/client";
import type { HintSources } from "@/lib/scoring/hint-sources";
import { db } from "@/lib/server/db/prisma/client";
import type { RawQueries } from "@/lib/server/db/queries";
import { noSuchCount } from "./lock-count";

export function packDocumentIds(documentIds: ArrayLike<number>): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(documentIds.length * 4));
  for (let index = 0; index < documentIds.length; index++) view.setInt32(index * 4, documentIds[index], true);
  return new Uint8Array(view.buffer);
}

/** As one string, because Prisma would encode and decode megabytes of bytes once more. */
async function loadBytes(tx: RawQueries, query: Prisma.Sql): Promise<Buffer> {
  const [{ bytes }] = await tx.$queryRaw<
    { bytes: string | null }[]
  >`SELECT encode((${query}), 'hex') AS bytes`;
  if (bytes === null) throw noSuchCount();
  return Buffer.from(bytes, "hex");
}

/** The frozen population's document ids, ascending; a document's place here is its index in the designs. */
export async function loadPopulationIds(countId: string, tx: RawQueries = db): Promise<Int32Array> {
  const bytes = await loadBytes(
    tx,
    Prisma.sql`SELECT "documentIds" FROM "CountPopulation" WHERE "countId" = ${countId}::uuid`,
  );
  const documentIds = new Int32Array(bytes.length / 4);
  for (let index = 0; index < documentIds.length; index++) documentIds[index] = bytes.readInt32LE(index * 4);
  return documentIds;
}

/** Each document's stratum in a round that has been drawn, by its index in the population. */
export function loadMembership(countId: string, round: number, tx: RawQueries = db): Promise<Uint8Array> {
  return loadBytes(
    tx,
    Prisma.sql`SELECT membership FROM "Round" WHERE "countId" = ${countId}::uuid AND number = ${round}::int`,
  );
}

/** A validation's pile for each document, by its index in the population. Null for a plain count. */
export async function loadPiles(countId: string, tx: RawQueries = db): Promise<Uint8Array | null> {
  const piles = await loadBytes(
    tx,
    Prisma.sql`SELECT coalesce(piles, '') FROM "CountPopulation" WHERE "countId" = ${countId}::uuid`,
  );
  return piles.length > 0 ? piles : null;
}

export async function loadHintSources(tx: RawQueries, countId: string): Promise<HintSources> {
  const [{ hints }] = await tx.$queryRaw<{ hints: HintSources }[]>`
    SELECT hints FROM "CountPopulation" WHERE "countId" = ${countId}::uuid`;
  return hints;
}
