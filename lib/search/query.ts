/** A word or a phrase, which may stand anywhere in a document, even inside a longer word. */
export interface Words {
  kind: "words";
  text: string;
  /** Written with a trailing *, so it must stand at the start of a word. */
  isPrefix: boolean;
}

export interface Near {
  kind: "near";
  sides: [Query, Query];
  /** Neighbouring words are 1 apart. */
  distance: number;
}

export type Query = Words | Near | { kind: "and" | "or"; parts: Query[] } | { kind: "not"; part: Query };

/** Characters of a text, from `start` up to but without `end`, counted from 0. */
export interface Span {
  start: number;
  end: number;
}

/** A message about one place in a query. */
export interface Remark extends Span {
  message: string;
}

export function listParts(query: Query): Query[] {
  if (query.kind === "words") return [];
  if (query.kind === "near") return query.sides;
  return query.kind === "not" ? [query.part] : query.parts;
}

export function listWords(query: Query): Words[] {
  return query.kind === "words" ? [query] : listParts(query).flatMap(listWords);
}

/** What a table of hits has a row for: the alternatives of an OR, and otherwise each word, phrase and w/N. */
export function listTerms(query: Query): Query[] {
  const listUnits = (part: Query): Query[] =>
    part.kind === "words" || part.kind === "near" ? [part] : listParts(part).flatMap(listUnits);
  return query.kind === "or" ? query.parts : listUnits(query);
}
