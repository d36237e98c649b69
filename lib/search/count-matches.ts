import { matchesQuery } from "./match-query";
import { parseQuery } from "./parse-query";

/**
 * Tells how many of a count's search queries a document matches. Hints read only its subject and text, which
 * overlays leave alone and which the population's text holds, so that they replay without a database.
 */
export function createMatchCounter(
  searchQueries: readonly string[] = [],
): (document: { text: string; subject?: string | null }) => number {
  const queries = searchQueries.map(parseQuery);
  return ({ text, subject }) => queries.filter((query) => matchesQuery(query, [text, subject ?? ""])).length;
}
