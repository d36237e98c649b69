import { findSpans, matchesQuery } from "./match-query";
import type { Query, Span } from "./query";

export const EXCERPT_LENGTH = 220;
const BEFORE_MATCH = 60;

/** The query without the alternatives that this document does not match. */
export function keepMatching(query: Query, fields: readonly string[]): Query {
  if (query.kind !== "and" && query.kind !== "or") return query;
  const parts = query.parts.filter((part) => query.kind === "and" || matchesQuery(part, fields));
  return { kind: query.kind, parts: parts.map((part) => keepMatching(part, fields)) };
}

/** In order and without overlaps, and enough to fill an excerpt. */
export function findHighlights(query: Query, text: string): Span[] {
  const merged: Span[] = [];
  for (const span of findSpans(query, text, EXCERPT_LENGTH).sort((left, right) => left.start - right.start)) {
    const last = merged.at(-1);
    if (last && span.start <= last.end) last.end = Math.max(last.end, span.end);
    else if (merged.push({ ...span }) > EXCERPT_LENGTH) break;
  }
  return merged;
}

/** The text around the first match, on one line, and the matches in it. */
export function cutExcerpt(query: Query, text: string): { excerpt: string; highlights: Span[] } {
  const spans = findHighlights(query, text);
  const from = Math.max(0, (spans[0]?.start ?? 0) - BEFORE_MATCH);
  const to = from + EXCERPT_LENGTH;
  const tidy = (start: number, end: number): string =>
    text
      .slice(start, Math.min(end, to))
      .replace(/\s+/g, " ")
      .replace(/\p{Surrogate}/gu, "");
  const highlights: Span[] = [];
  let [excerpt, at] = [from > 0 ? "…" : "", from];
  for (const { start, end } of spans.filter((span) => span.start < to)) {
    const before = (excerpt + tidy(at, start)).trimStart();
    excerpt = before + tidy(start, end);
    highlights.push({ start: before.length, end: excerpt.trimEnd().length });
    at = end;
  }
  return { excerpt: (excerpt + tidy(at, to)).trim(), highlights };
}
