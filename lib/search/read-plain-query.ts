import type { Query } from "./query";
import { isOperator, splitQuery } from "./split-query";

const MAX_PLAIN_LENGTH = 300;

/**
 * As release 0.2.0 read every search: words and phrases that must all occur, in which brackets and stars are
 * characters like any other. Null for a search that has an operator or a trailing *, or that it refused as too long.
 */
export function readPlainQuery(source: string): Query | null {
  if (source.length > MAX_PLAIN_LENGTH) return null;
  const usesGrammar = splitQuery(source).some(
    (token) => isOperator(token) || token.isStarred || (token.kind === "word" && /[^*]\*$/.test(token.text)),
  );
  if (usesGrammar) return null;
  const parts = Array.from(source.matchAll(/["“]([^"”]*)["”]|([^\s"“”]+)/g), ([, phrase, word]) =>
    (phrase ?? word).trim().replace(/\s+/g, " "),
  )
    .filter(Boolean)
    .map((text): Query => ({ kind: "words", text, isPrefix: false }));
  return parts.length === 1 ? parts[0] : { kind: "and", parts };
}
