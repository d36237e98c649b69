import { type Count, Prisma } from "@/generated/prisma/client";
import type { Fate } from "@/lib/report/context";
import type { Transaction } from "@/lib/server/db/prisma/client";
import type { Scope } from "@/lib/server/documents/scope";
import { allOf, listConditions, splitRanges, withinRange } from "@/lib/server/documents/scope-query";

const ITEMS_PER_QUERY = 50_000;

/** One item that an import read. Only an item that it did not store has its file and line on record. */
export type TracedItem = [fate: Fate, documentId: string | null, file?: string, line?: number | null];

interface TraceOptions {
  count: Pick<Count, "matterId" | "scope">;
  /** Ascending. */
  population: Int32Array;
  importId: string;
}

function holds(ascending: Int32Array, id: number): boolean {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < id) low = middle + 1;
    else high = middle;
  }
  return ascending[low] === id;
}

/** Why a document of the matter is not in the population, if it is not. A copy is all that is left. */
function explainAbsence(scope: Scope): Prisma.Sql {
  const limits = allOf([Prisma.sql`true`, ...listConditions({ ...scope, topLevelOnly: false })]);
  const importIds = scope.importIds ?? [];
  return Prisma.sql`CASE
    WHEN (${limits}) IS NOT TRUE THEN 'outside_scope'
    WHEN ${scope.topLevelOnly}::boolean AND NOT "isTopLevel" THEN 'attachment'
    WHEN ${importIds.length > 0}::boolean AND "importId" <> ALL(${importIds}::uuid[]) THEN 'earlier_import'
    ELSE 'duplicate' END`;
}

/** Follows every item that an import read into the count's population or out of it, a page at a time. */
export async function* traceItems(
  tx: Transaction,
  { count, population, importId }: TraceOptions,
): AsyncGenerator<TracedItem[]> {
  const absence = explainAbsence(count.scope as Scope);
  const { firstDocumentId, lastDocumentId } = await tx.import.findUniqueOrThrow({
    where: { id: importId },
    select: { firstDocumentId: true, lastDocumentId: true },
  });
  // An import that gave a count a document has stored one.
  const stored = {
    importId,
    firstDocumentId: firstDocumentId!,
    lastDocumentId: lastDocumentId!,
    documents: 0,
  };
  for (const range of splitRanges([stored], ITEMS_PER_QUERY)) {
    const [{ page }] = await tx.$queryRaw<{ page: string }[]>`
      SELECT coalesce(json_agg(json_build_array(id, "externalId", ${absence}) ORDER BY id), '[]')::text AS page
      FROM "Document" WHERE ${withinRange(range)}`;
    const rows = JSON.parse(page) as [number, string, Fate][];
    yield rows.map(([id, externalId, fate]) => [holds(population, id) ? "counted" : fate, externalId]);
  }

  type Row = [number, isRefused: boolean, string | null, string, number | null, number | null, Fate | null];
  for (let after = 0; ;) {
    const [{ page }] = await tx.$queryRaw<{ page: string }[]>`
      SELECT coalesce(json_agg(
        json_build_array(item.id, item.kind = 'refused', item."externalId", file, line, held.id, held.fate) ORDER BY item.id
      ), '[]')::text AS page
      FROM (
        SELECT * FROM "ImportException"
        WHERE "importId" = ${importId}::uuid AND id > ${after}::int AND (kind = 'refused' OR code = 'already_loaded')
        ORDER BY id LIMIT ${ITEMS_PER_QUERY}::int
      ) AS item
      LEFT JOIN LATERAL (
        SELECT id, ${absence} AS fate FROM "Document"
        WHERE "matterId" = ${count.matterId}::uuid AND "externalId" = item."externalId" AND id <= ${lastDocumentId}::int
      ) AS held ON true`;
    const rows = JSON.parse(page) as Row[];
    yield rows.map(([, isRefused, externalId, file, line, heldId, fate]) => {
      const isCounted = heldId !== null && holds(population, heldId);
      // The earlier import's custodian and fields stand, whatever this file says, and may be why the scope lacks it.
      const absent = fate === null ? "renamed" : fate === "duplicate" ? fate : "earlier_import";
      const held = isCounted ? "counted_from_earlier_import" : absent;
      return [isRefused ? "refused" : held, externalId, file, line];
    });
    if (rows.length < ITEMS_PER_QUERY) return;
    after = rows.at(-1)![0];
  }
}
