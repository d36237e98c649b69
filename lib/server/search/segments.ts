import { SEGMENT_IDS } from "@/lib/search/index/page-builder";
import { db } from "@/lib/server/db/prisma/client";
import { type ImportRange, splitRanges } from "@/lib/server/documents/scope-query";
import { HEADER_FACTS } from "./read-searched";

/** Every search reads the documents that OCR has changed since their segment was indexed, up to about this many. */
const MOST_REVISED = 100;

/** A run of one import's ids, which is indexed as a whole. */
export interface Segment extends Omit<ImportRange, "documents"> {
  /** Null while it has no index. */
  indexed: { textRevision: number; overlays: number[] } | null;
  /** It has no index, or one that is too far behind. */
  needsIndexing: boolean;
}

/** The revisions of the overlays that changed what a search reads, ascending. */
export async function listSearchedOverlays(matterId: string, upTo?: number): Promise<number[]> {
  const overlays = await db.import.findMany({
    where: {
      matterId,
      status: "done",
      overlaidFields: { hasSome: [...HEADER_FACTS] },
      revision: { not: null, lte: upTo },
    },
    select: { revision: true },
    orderBy: { revision: "asc" },
  });
  return overlays.map(({ revision }) => revision!);
}

export async function listSegments(matterId: string, ranges: ImportRange[]): Promise<Segment[]> {
  type Row = Omit<Segment, "indexed"> & NonNullable<Segment["indexed"]>;
  const rows = await db.$queryRaw<Row[]>`
    SELECT segment.*, EXISTS (
      SELECT FROM "TextRevision" WHERE revision > segment."textRevision"
        AND "documentId" BETWEEN segment."firstDocumentId" AND segment."lastDocumentId"
      OFFSET ${MOST_REVISED}::int) AS "needsIndexing"
    FROM "SearchSegment" AS segment WHERE "importId" = ANY(${ranges.map(({ importId }) => importId)}::uuid[])`;
  const stored = new Map(rows.map((row) => [row.firstDocumentId, row]));
  const overlays = await listSearchedOverlays(matterId);
  return Array.from(splitRanges(ranges, SEGMENT_IDS), (range) => {
    const row = stored.get(range.firstDocumentId);
    if (row?.lastDocumentId !== range.lastDocumentId || row.importId !== range.importId) {
      return { ...range, indexed: null, needsIndexing: true };
    }
    return {
      ...range,
      indexed: row,
      needsIndexing: row.needsIndexing || `${row.overlays}` !== `${overlays}`,
    };
  });
}

export function listIds({ firstDocumentId, lastDocumentId }: Segment): number[] {
  return Array.from({ length: lastDocumentId - firstDocumentId + 1 }, (_, place) => firstDocumentId + place);
}
