import type { Query, Words } from "./query";
import { splitQuery } from "./split-query";

function printWords({ text, isPrefix }: Words): string {
  const [first] = splitQuery(text);
  const isBare = first?.kind === "word" && first.text === text && !/[*()]/.test(text);
  return (isBare ? text : `"${text}"`) + (isPrefix ? "*" : "");
}

/** With every AND and every bracket written out. Parsing it gives the same query. */
export function printQuery(query: Query): string {
  const nest = (part: Query): string =>
    part.kind === "words" || part.kind === "not" ? printQuery(part) : `(${printQuery(part)})`;
  if (query.kind === "words") return printWords(query);
  if (query.kind === "not") return `NOT ${nest(query.part)}`;
  if (query.kind === "near") return query.sides.map(nest).join(` w/${query.distance} `);
  return query.parts.map(nest).join(` ${query.kind.toUpperCase()} `);
}

/** The searches of a list that has one a line. */
export function splitQueries(list: string): string[] {
  return list
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}

/** One query for the documents that match any of these. OR binds last, so none of them needs brackets. */
export function joinQueries(queries: readonly string[]): string {
  return queries.join("\nOR ");
}
