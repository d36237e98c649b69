import { Prisma } from "@/generated/prisma/client";
import type { Transaction } from "@/lib/server/db/prisma/client";
import { FieldTally } from "@/lib/server/documents/field-tally";
import { type DocumentField, fieldValue } from "@/lib/server/documents/fields";
import { type ImportRange, splitRanges, withinRange } from "@/lib/server/documents/scope-query";

const CELLS_PER_QUERY = 50_000;

/** The imports that hold a document that this overlay speaks of. */
export function findOverlaidImports(
  tx: Transaction,
  { matterId, revision }: { matterId: string; revision: number },
): Promise<ImportRange[]> {
  return tx.$queryRaw`
    SELECT id AS "importId", "firstDocumentId", "lastDocumentId", loaded + duplicates - repeats AS documents
    FROM "Import" AS held WHERE "matterId" = ${matterId}::uuid AND status = 'done' AND EXISTS (
      SELECT FROM "OverlayRow" AS said
      WHERE "documentId" BETWEEN held."firstDocumentId" AND held."lastDocumentId" AND said.revision = ${revision}::int)`;
}

interface TallyOptions {
  ranges: ImportRange[];
  /** The fields to tally. The others keep their tallies. */
  names: string[];
  signal?: AbortSignal;
}

/** Brings imports' tallies up to date with their documents' values as the transaction sees them. */
export async function tallyAgain(tx: Transaction, { ranges, names, signal }: TallyOptions): Promise<void> {
  if (names.length === 0) return;
  const values = Prisma.join(names.map((name) => fieldValue(name)));
  const tallies: [importId: string, DocumentField[]][] = [];
  for (const range of ranges) {
    const { fields } = await tx.import.findUniqueOrThrow({
      where: { id: range.importId },
      select: { fields: true },
    });
    const tally = new FieldTally();
    for (const run of splitRanges([range], Math.ceil(CELLS_PER_QUERY / names.length))) {
      signal?.throwIfAborted();
      const [{ page }] = await tx.$queryRaw<{ page: string }[]>`
        SELECT coalesce(json_agg(ARRAY[${values}]::text[]), '[]')::text AS page FROM "Document" WHERE ${withinRange(run)}`;
      for (const row of JSON.parse(page) as (string | null)[][])
        row.forEach((value, at) => value && tally.addValue(names[at], value));
    }
    const fresh = new Map(tally.list().map((field) => [field.name, field]));
    const earlier = fields as DocumentField[];
    const kept = earlier.flatMap((field) =>
      names.includes(field.name) ? (fresh.get(field.name) ?? []) : field,
    );
    tallies.push([range.importId, [...new Set([...kept, ...fresh.values()])]]);
  }
  // Last, so that the imports' rows are held only for a moment.
  for (const [id, fields] of tallies) await tx.import.updateMany({ where: { id }, data: { fields } });
}
