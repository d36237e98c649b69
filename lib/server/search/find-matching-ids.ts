import { parseQuery } from "@/lib/search/parse-query";
import { querySchema } from "@/lib/search/query-schema";
import { findImportRanges, type ImportRange } from "@/lib/server/documents/scope-query";
import { parseInput } from "@/lib/server/http/read-input";
import { matchDocuments } from "./match-documents";
import type { Revisions } from "./read-searched";

interface FindOptions extends Revisions {
  matterId: string;
  query: string;
  /** By default, every finished import. */
  ranges?: ImportRange[];
}

/** The ids of a matter's documents that match a search, ascending. Call it outside a transaction. */
export async function findMatchingIds({ query, ranges, ...options }: FindOptions): Promise<number[]> {
  const queries = [parseQuery(parseInput(querySchema, query))];
  ranges ??= await findImportRanges(options.matterId);
  const found: number[] = [];
  for await (const { ids } of matchDocuments({ ...options, ranges, queries })) found.push(...ids[0]);
  return found;
}
