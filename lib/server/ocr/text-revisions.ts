/** A document's text is the imported one until OCR adds a revision. A count keeps to those that it started with. */
import { Prisma } from "@/generated/prisma/client";
import { chainName } from "@/lib/server/audit/chain-name";
import type { RawQueries } from "@/lib/server/db/queries";

/**
 * Joins a document's newest revision as `revised` (text, note, revision), which is all null where there is none.
 * Its text is then `coalesce(revised.text, d.text)`. With `upTo`, as it stood at that revision.
 */
export function joinRevision(documentId: Prisma.Sql, upTo?: number): Prisma.Sql {
  const frozen = upTo === undefined ? Prisma.empty : Prisma.sql`AND r.revision <= ${upTo}::int`;
  return Prisma.sql`LEFT JOIN LATERAL (
    SELECT r.text, r.note, r.revision FROM "TextRevision" r WHERE r."documentId" = ${documentId} ${frozen}
    ORDER BY r.revision DESC LIMIT 1) revised ON true`;
}

export interface FrozenText {
  /** The newest revision among the population. 0 if none of it has one. */
  revision: number;
  /** The population's documents that had recognised text. */
  documents: number;
  /** Those that OCR had taken up and not finished. */
  waiting: number;
}

interface Population {
  matterId: string;
  /** Ascending. */
  documentIds: ArrayLike<number>;
}

/** The place of a document among ascending ids, or -1. */
export function findPlace(documentIds: ArrayLike<number>, documentId: number): number {
  let [low, high] = [0, documentIds.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (documentIds[middle] < documentId) low = middle + 1;
    else high = middle;
  }
  return documentIds[low] === documentId ? low : -1;
}

/** What a count records of OCR at its start. Undefined if OCR has no part in its population. */
export async function freezeText(
  tx: RawQueries,
  { matterId, documentIds }: Population,
): Promise<FrozenText | undefined> {
  // One statement, so that no document is both waiting and finished, or neither.
  const [{ lists }] = await tx.$queryRaw<{ lists: string }[]>`
    SELECT json_build_array(
      (SELECT coalesce(json_agg(json_build_array("documentId", newest)), '[]') FROM (
        SELECT "documentId", max(revision) AS newest FROM "TextRevision"
        WHERE "matterId" = ${matterId}::uuid GROUP BY 1) AS revised),
      (SELECT coalesce(json_agg(DISTINCT "documentId"), '[]') FROM "ScanPage"
       WHERE "matterId" = ${matterId}::uuid AND state = 'waiting'))::text AS lists`;
  const [revised, unfinished] = JSON.parse(lists) as [[id: number, revision: number][], number[]];
  const own = revised.filter(([id]) => findPlace(documentIds, id) >= 0);
  const waiting = unfinished.filter((id) => findPlace(documentIds, id) >= 0).length;
  if (own.length + waiting === 0) return undefined;
  const revision = own.reduce((newest, [, each]) => Math.max(newest, each), 0);
  return { revision, documents: own.length, waiting };
}

/** The revision that a count froze, from its first event. */
export async function readTextRevision(tx: RawQueries, countId: string): Promise<number> {
  const [started] = await tx.$queryRaw<{ revision: number | null }[]>`
    SELECT (data -> 'recognised' ->> 'revision')::int AS revision FROM "AuditEvent"
    WHERE chain = ${chainName({ countId })} AND sequence = 1`;
  return started?.revision ?? 0;
}
