import type { RecognisedDocument } from "@/lib/ocr/recognised-documents";
import { loadPopulationIds } from "@/lib/server/counts/population";
import type { RawQueries } from "@/lib/server/db/queries";
import { findPlace, readTextRevision } from "./text-revisions";

/** The documents that a count froze with recognised text, in the population's order. It never changes. */
export async function listRecognised(
  tx: RawQueries,
  { id: countId, matterId }: { id: string; matterId: string },
): Promise<RecognisedDocument[]> {
  const revision = await readTextRevision(tx, countId);
  if (revision === 0) return [];
  const documentIds = await loadPopulationIds(countId, tx);
  const rows = await tx.$queryRaw<(Omit<RecognisedDocument, "index"> & { documentId: number })[]>`
    SELECT DISTINCT ON ("documentId") "documentId", note ->> 'languages' AS languages,
      jsonb_array_length(note -> 'pages') AS pages, encode(sha256(convert_to(text, 'UTF8')), 'hex') AS sha256
    FROM "TextRevision" WHERE "matterId" = ${matterId}::uuid AND revision <= ${revision}::int
    ORDER BY "documentId", revision DESC`;
  return rows
    .map(({ documentId, ...row }) => ({ index: findPlace(documentIds, documentId), ...row }))
    .filter(({ index }) => index >= 0);
}
