/** What a query means. The index and the SQL only spare this code the documents whose answer is already known. */
import { getKinds, LETTER, listCases, SIGN, SPACED, WHITE_SPACE } from "./characters";
import { listParts, type Near, type Query, type Span, type Words } from "./query";

const patterns = new WeakMap<Words, RegExp>();

function toPattern({ text, isPrefix }: Words): RegExp {
  const escape = (character: string): string => `\\u{${character.codePointAt(0)!.toString(16)}}`;
  const classes = [...text].map((character) =>
    character === " " ? `[${WHITE_SPACE}]+` : `[${listCases(character).map(escape).join("")}]`,
  );
  const startsWord = isPrefix && getKinds()[text.charCodeAt(0)] === LETTER;
  return new RegExp((startsWord ? `(?<![${SPACED}])` : "") + classes.join(""), "gu");
}

function findFrom(words: Words, text: string, from: number): RegExpExecArray | null {
  if (!patterns.has(words)) patterns.set(words, toPattern(words));
  const pattern = patterns.get(words)!;
  pattern.lastIndex = from;
  return pattern.exec(text);
}

/** Each match, widened to whole words. */
function findWords(words: Words, text: string, most: number): Span[] {
  const kinds = getKinds();
  const isInsideWord = (at: number): boolean =>
    at > 0 &&
    at < text.length &&
    kinds[text.charCodeAt(at - 1)] === LETTER &&
    kinds[text.charCodeAt(at)] === LETTER;
  const spans: Span[] = [];
  for (let match = findFrom(words, text, 0); match && spans.length < most;) {
    let [start, end] = [match.index, match.index + match[0].length];
    let next = start + (text.codePointAt(start)! > 0xffff ? 2 : 1);
    while (isInsideWord(start)) start--;
    while (isInsideWord(end)) end++;
    while (isInsideWord(next)) next++;
    spans.push({ start, end });
    match = findFrom(words, text, next);
  }
  return spans;
}

/** Whether at most `most` words begin from `start` up to `end`. */
function hasFewWords(text: string, start: number, end: number, most: number): boolean {
  const kinds = getKinds();
  for (let at = start, previous = 0; at < end; at++) {
    const kind = kinds[text.charCodeAt(at)];
    if ((kind === SIGN || (kind === LETTER && previous !== LETTER)) && --most < 0) return false;
    previous = kind;
  }
  return true;
}

/** The spans of `own` that have one of `others` near them, on either side. */
function keepNear(own: Span[], others: Span[], text: string, distance: number): Span[] {
  const ascending = (side: keyof Span): Int32Array => Int32Array.from(others, (span) => span[side]).sort();
  const [starts, ends] = [ascending("start"), ascending("end")];
  function countBelow(values: Int32Array, limit: number): number {
    let [low, high] = [0, values.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (values[middle] < limit) low = middle + 1;
      else high = middle;
    }
    return low;
  }
  return own.filter(({ start, end }) => {
    const [before, after] = [countBelow(ends, start + 1) - 1, countBelow(starts, end)];
    return (
      (before >= 0 && hasFewWords(text, ends[before], start, distance - 1)) ||
      (after < starts.length && hasFewWords(text, end, starts[after], distance - 1))
    );
  });
}

function findNear({ sides, distance }: Near, text: string): Span[] {
  const left = findSpans(sides[0], text);
  const right = left.length > 0 ? findSpans(sides[1], text) : [];
  if (right.length === 0) return [];
  return keepNear(left, right, text, distance).concat(keepNear(right, left, text, distance));
}

/** Where the query's words stand in a text, in no order, apart from those under a NOT. */
export function findSpans(query: Query, text: string, mostOfEach = Infinity): Span[] {
  if (query.kind === "words") return findWords(query, text, mostOfEach);
  if (query.kind === "near") return findNear(query, text);
  return query.kind === "not" ? [] : query.parts.flatMap((part) => findSpans(part, text, mostOfEach));
}

/** A phrase, and the two sides of a w/N, must stand in one field. */
export function matchesQuery(query: Query, fields: readonly string[]): boolean {
  if (query.kind === "words") return fields.some((field) => findFrom(query, field, 0));
  if (query.kind === "near") return fields.some((field) => findNear(query, field).length > 0);
  const matches = (part: Query): boolean => matchesQuery(part, fields);
  if (query.kind === "not") return !matches(query.part);
  return query.kind === "and" ? listParts(query).every(matches) : listParts(query).some(matches);
}
