import { type Count, Prisma } from "@/generated/prisma/client";
import type { CountEvents } from "@/lib/record/count-events";
import type { Fate } from "@/lib/report/context";
import { chainName } from "@/lib/server/audit/chain-name";
import { loadPopulationIds } from "@/lib/server/counts/population";
import type { Transaction } from "@/lib/server/db/prisma/client";
import type { Scope } from "@/lib/server/documents/scope";
import { allOf, listConditions, splitRanges, withinRange } from "@/lib/server/documents/scope-query";
import { findPlace } from "@/lib/server/ocr/text-revisions";

const ITEMS_PER_QUERY = 50_000;

/** One item that an import read. Only an item that it did not store has its file and line on record. */
export interface TracedItem {
  fate: Fate;
  documentId: string | null;
  /** Its place in the population, or -1. */
  index: number;
  file?: string;
  line?: number | null;
}

type TracedCount = Pick<Count, "id" | "matterId" | "scope" | "fieldsRevision">;

export interface Tracer {
  count: TracedCount;
  importIds: string[];
  /** Ascending. */
  population: Int32Array;
  /** The fate of a document that is not in the population, from what its row says of it. */
  explain: (documentId: number, byRow: Fate | null) => Fate;
}

/** From a document to the first of its exact copies, where copies count once. */
async function loadOriginals(
  tx: Transaction,
  { matterId, scope }: TracedCount,
): Promise<Map<number, number>> {
  if ((scope as Scope).duplicates !== "once") return new Map();
  const [{ pairs }] = await tx.$queryRaw<{ pairs: string }[]>`
    SELECT coalesce(json_agg(json_build_array(id, "duplicateOfId")), '[]')::text AS pairs
    FROM "Document" WHERE "matterId" = ${matterId}::uuid AND "duplicateOfId" IS NOT NULL`;
  return new Map(JSON.parse(pairs) as [number, number][]);
}

/** A scope's search is never run again, since OCR may have changed the text: it is what is left when all else is ruled out. */
export async function prepareTracer(tx: Transaction, count: TracedCount): Promise<Tracer> {
  const started = await tx.auditEvent.findFirstOrThrow({
    where: { chain: chainName({ countId: count.id }), sequence: 1 },
  });
  const { importIds, continues = [] } = started.data as unknown as CountEvents["count.started"];
  const originals = await loadOriginals(tx, count);
  function testCover(ids: Int32Array): (documentId: number) => boolean {
    const throughCopies = new Set(
      [...originals].filter(([id]) => findPlace(ids, id) >= 0).map(([, original]) => original),
    );
    return (id) =>
      [id, originals.get(id) ?? id].some((each) => findPlace(ids, each) >= 0 || throughCopies.has(each));
  }
  const population = await loadPopulationIds(count.id, tx);
  const isCovered = testCover(population);
  const earlier: (typeof isCovered)[] = [];
  for (const { countId } of continues) earlier.push(testCover(await loadPopulationIds(countId, tx)));
  return {
    count,
    importIds,
    population,
    explain(id, byRow) {
      if (earlier.some((covers) => covers(id))) return "earlier_count";
      return byRow ?? (isCovered(id) ? "duplicate" : "outside_scope");
    },
  };
}

/** Why a document of the matter is not in the population, as far as its own row can tell. */
function explainAbsence(count: TracedCount): Prisma.Sql {
  const scope = count.scope as Scope;
  const limits = allOf([
    Prisma.sql`true`,
    ...listConditions({ ...scope, topLevelOnly: false }, count.fieldsRevision),
  ]);
  const importIds = scope.importIds ?? [];
  return Prisma.sql`CASE
    WHEN (${limits}) IS NOT TRUE THEN 'outside_scope'
    WHEN ${scope.topLevelOnly}::boolean AND NOT "isTopLevel" THEN 'attachment'
    WHEN ${importIds.length > 0}::boolean AND "importId" <> ALL(${importIds}::uuid[]) THEN 'earlier_import'
    END`;
}

/** Follows every item that an import read into the count's population or out of it, a page at a time. */
export async function* traceItems(
  tx: Transaction,
  { count, population, explain }: Tracer,
  importId: string,
): AsyncGenerator<TracedItem[]> {
  const absence = explainAbsence(count);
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
    const rows = JSON.parse(page) as [number, string, Fate | null][];
    yield rows.map(([id, documentId, byRow]) => {
      const index = findPlace(population, id);
      return { fate: index >= 0 ? "counted" : explain(id, byRow), documentId, index };
    });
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
    yield rows.map(([, isRefused, documentId, file, line, heldId, byRow]) => {
      const index = heldId === null || isRefused ? -1 : findPlace(population, heldId);
      const fate =
        heldId === null ? "renamed" : index >= 0 ? "counted_from_earlier_import" : explain(heldId, byRow);
      // The earlier import's custodian and fields stand, whatever this file says, and may be why the scope lacks it.
      const isLeftOut = fate === "outside_scope" || fate === "attachment";
      return {
        fate: isRefused ? "refused" : isLeftOut ? "earlier_import" : fate,
        documentId,
        index,
        file,
        line,
      };
    });
    if (rows.length < ITEMS_PER_QUERY) return;
    after = rows.at(-1)![0];
  }
}
