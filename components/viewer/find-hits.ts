import type { HighlightTerms } from "@/lib/server/counts/highlight-terms";
import type { Span } from "./lay-out-document";

export interface Hit extends Span {
  colour: HighlightTerms[number]["colour"];
}

/** More marks than anyone steps through would only slow the page. */
export const MAX_HITS = 5000;

const LETTER = String.raw`[\p{L}\p{M}\p{N}]`;
const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー]/u;
const WORD_EDGE = /[\p{L}\p{M}\p{N}*?]/u;
/** A phrase may wrap onto the next line, and in a reply that line starts with ">". */
const GAP = String.raw`\s[\s>]{0,40}`;

function escape(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&").replace(/['’]/g, "['’]");
}

function needsBoundary(character = ""): boolean {
  return WORD_EDGE.test(character) && !UNSPACED.test(character);
}

/** `*` is any letters and `?` one. `nameGroup` gives a name not yet used in the whole pattern. */
function compileWord(word: string, nameGroup: () => string): string {
  const [head, ...rest] = word.split(/\*+/).map((piece) => piece.split("?").map(escape).join(LETTER));
  const tail = rest.pop();
  // Each middle piece takes its first match for good, so that many stars cannot make the search explode.
  const middle = rest.map((piece) => {
    const name = nameGroup();
    return `(?=(?<${name}>${LETTER}{0,60}?${piece}))\\k<${name}>`;
  });
  return [head, ...middle, tail === undefined ? "" : `${LETTER}{0,60}${tail}`].join("");
}

/** A class of all letters is slow to compile, so terms that start and end alike share one pattern. */
function compileTerms(terms: string[]): RegExp[] {
  let groups = 0;
  const alike = new Map<string, { before: string; after: string; bodies: string[] }>();
  const usable = terms
    .map((term) => term.trim().replace(/^"(.+)"$/, "$1"))
    .filter((term) => /[^*?\s]/.test(term));
  for (const term of usable.sort((left, right) => right.length - left.length)) {
    const characters = [...term];
    const stem = term.replace(/\*+$/, "");
    const before = needsBoundary(characters[0]) ? `(?<!${LETTER})` : "";
    const after = stem !== term ? `${LETTER}{0,60}` : needsBoundary(characters.at(-1)) ? `(?!${LETTER})` : "";
    const group = alike.get(before + after) ?? { before, after, bodies: [] };
    const words = stem.split(/\s+/).map((word) => compileWord(word, () => `g${groups++}`));
    group.bodies.push(words.join(GAP));
    alike.set(before + after, group);
  }
  return [...alike.values()].map(
    ({ before, after, bodies }) => new RegExp(`${before}(?:${bodies.join("|")})${after}`, "giu"),
  );
}

function match(content: string, pattern: RegExp, colour: Hit["colour"]): Hit[] {
  const hits: Hit[] = [];
  for (const { index, 0: text } of content.matchAll(pattern)) {
    if (hits.push({ start: index, end: index + text.length, colour }) === MAX_HITS) break;
  }
  return hits;
}

/** Compiles the manager's terms once. Hits come in order and never overlap: the earlier, then the longer, wins. */
export function createTermFinder(highlightTerms: HighlightTerms): (content: string) => Hit[] {
  const patterns = highlightTerms.flatMap(({ colour, terms }) =>
    compileTerms(terms).map((pattern) => ({ colour, pattern })),
  );
  return (content) => {
    const found = patterns
      .flatMap(({ colour, pattern }) => match(content, pattern, colour))
      .sort((left, right) => left.start - right.start || right.end - left.end);
    const hits: Hit[] = [];
    for (const hit of found) if (hit.start >= (hits.at(-1)?.end ?? 0)) hits.push(hit);
    return hits.slice(0, MAX_HITS);
  };
}

/** Find in document: the text as typed, in either case, also inside words. */
export function findText(content: string, query: string): Hit[] {
  const pattern = query.trim().split(/\s+/).map(escape).join(GAP);
  return pattern ? match(content, new RegExp(pattern, "giu"), "yellow") : [];
}

/** The hits that touch a span. */
export function hitsWithin(hits: readonly Hit[], { start, end }: Span): Hit[] {
  let [low, high] = [0, hits.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (hits[middle].end <= start) low = middle + 1;
    else high = middle;
  }
  while (high < hits.length && hits[high].start < end) high++;
  return hits.slice(low, high);
}
