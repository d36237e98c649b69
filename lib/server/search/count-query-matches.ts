import { parseQuery } from "@/lib/search/parse-query";
import { findImportRanges } from "@/lib/server/documents/scope-query";
import { findPlace } from "@/lib/server/ocr/text-revisions";
import { matchDocuments } from "./match-documents";

interface CountOptions {
  matterId: string;
  /** Ascending. */
  documentIds: Int32Array;
  searchQueries: readonly string[];
  /** The one that the count froze. */
  textRevision: number;
}

/** What `createMatchCounter` gives for each of a count's documents, by way of the index. */
export async function countQueryMatches({
  matterId,
  documentIds,
  searchQueries,
  textRevision,
}: CountOptions): Promise<Uint16Array> {
  const matches = new Uint16Array(documentIds.length);
  const ranges = await findImportRanges(matterId);
  const queries = searchQueries.map(parseQuery);
  const isWanted = (id: number): boolean => findPlace(documentIds, id) >= 0;
  const options = { matterId, ranges, queries, textRevision, fieldsRevision: 0, bodyOnly: true, isWanted };
  for await (const { ids } of matchDocuments(options)) {
    for (const matching of ids) for (const id of matching) matches[findPlace(documentIds, id)]++;
  }
  return matches;
}
