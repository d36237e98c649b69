import { formatInteger } from "@/lib/text/format";
import { listWords, type Query, type Remark, type Span } from "./query";
import { isOperator, splitQuery, type Token } from "./split-query";

export const MAX_QUERY_LENGTH = 20_000;
export const MAX_WORDS = 500;
const MAX_PHRASE_LENGTH = 300;
const MAX_DEPTH = 30;
const MAX_DISTANCE = 1000;

export type Reading = { query: Query; fault?: undefined } | { query?: undefined; fault: Remark };

class Fault extends Error {
  constructor(
    readonly place: Span,
    message: string,
  ) {
    super(message);
  }
}

function join(kind: "and" | "or", parts: Query[]): Query {
  if (parts.length === 1) return parts[0];
  return { kind, parts: parts.flatMap((part) => (part.kind === kind ? part.parts : [part])) };
}

function hasPlace(query: Query): boolean {
  return query.kind === "or" ? query.parts.every(hasPlace) : query.kind === "words" || query.kind === "near";
}

/** From the loosest to the tightest: OR, AND (written or not), NOT, w/N. */
class Parser {
  private at = 0;
  private words = 0;

  constructor(private readonly tokens: Token[]) {}

  readAll(): Query {
    if (this.tokens.length === 0) return { kind: "and", parts: [] };
    const query = this.readOr(0);
    if (this.next) this.refuseGap();
    return query;
  }

  private get next(): Token | undefined {
    return this.tokens[this.at];
  }

  private take(kind: Token["kind"]): Token | undefined {
    return this.next?.kind === kind ? this.tokens[this.at++] : undefined;
  }

  private readOr(depth: number): Query {
    const parts = [this.readAnd(depth)];
    while (this.take("OR")) parts.push(this.readAnd(depth));
    return join("or", parts);
  }

  private readAnd(depth: number): Query {
    const parts = [this.readNot(depth)];
    while (this.next && this.next.kind !== "OR" && this.next.kind !== ")") {
      this.take("AND");
      parts.push(this.readNot(depth));
    }
    return join("and", parts);
  }

  private readNot(depth: number): Query {
    return this.take("NOT") ? { kind: "not", part: this.readNot(this.deepen(depth)) } : this.readNear(depth);
  }

  private readNear(depth: number): Query {
    let query = this.readOperand(depth);
    for (let near = this.take("near"); near; near = this.take("near")) {
      const distance = Number(near.text.slice(2));
      if (distance < 1 || distance > MAX_DISTANCE) {
        throw new Fault(near, `The distance must be from 1 to ${MAX_DISTANCE} words, as in w/5.`);
      }
      depth = this.deepen(depth);
      const sides: [Query, Query] = [query, this.readOperand(depth)];
      if (!sides.every(hasPlace)) {
        throw new Fault(
          near,
          `Each side of ${near.text} must be a word, a phrase in quotes, or several joined by OR. Move AND and NOT outside it.`,
        );
      }
      query = { kind: "near", sides, distance };
    }
    return query;
  }

  private readOperand(depth: number): Query {
    const opening = this.take("(");
    if (!opening) return this.readWords(this.take("word") ?? this.take("phrase") ?? this.refuseGap());
    const query = this.readOr(this.deepen(depth));
    if (!this.take(")")) throw new Fault(opening, "This bracket is never closed. Add a ), or remove it.");
    return query;
  }

  private readWords(token: Token): Query {
    if (++this.words > MAX_WORDS) {
      throw new Fault(token, `A search takes at most ${MAX_WORDS} words and phrases. Divide it here.`);
    }
    if (token.text.length > MAX_PHRASE_LENGTH) {
      throw new Fault(token, `A word or phrase takes at most ${MAX_PHRASE_LENGTH} characters. Shorten it.`);
    }
    if (token.kind === "phrase") {
      return { kind: "words", text: token.text.replace(/\s+/g, " "), isPrefix: token.isStarred === true };
    }
    const star = token.text.indexOf("*");
    if (star === -1) return { kind: "words", text: token.text, isPrefix: false };
    if (star > 0 && star === token.text.length - 1) {
      return { kind: "words", text: token.text.slice(0, -1), isPrefix: true };
    }
    throw new Fault(
      { start: token.start + star, end: token.start + star + 1 },
      "A * can only end a word, as in Californ*. To look for a star itself, put the word in quotes.",
    );
  }

  private deepen(depth: number): number {
    if (depth < MAX_DEPTH) return depth + 1;
    throw new Fault(this.tokens[this.at - 1], `This is nested over ${MAX_DEPTH} deep. Simplify the search.`);
  }

  /** Says why the next token cannot stand where it does. */
  private refuseGap(): never {
    const [before, next] = [this.tokens[this.at - 1] as Token | undefined, this.next];
    const asWord = ({ text }: Token): string => `To look for “${text}” itself, put it in quotes.`;
    if (before && isOperator(before)) {
      throw new Fault(before, `${before.text} needs a word or a phrase after it. ${asWord(before)}`);
    }
    if (!next) throw new Fault(before!, "This bracket is never closed. Add a word and a ), or remove it.");
    if (isOperator(next)) {
      throw new Fault(next, `${next.text} needs a word or a phrase before it. ${asWord(next)}`);
    }
    if (before?.kind === "(") {
      const both = { start: before.start, end: next.end };
      throw new Fault(both, "These brackets are empty. Put a word in them, or remove them.");
    }
    throw new Fault(next, "This bracket was never opened. Add a ( before it, or remove it.");
  }
}

/** A query without words matches every document. */
export function readQuery(source: string): Reading {
  if (source.length > MAX_QUERY_LENGTH) {
    const message = `A search takes at most ${formatInteger(MAX_QUERY_LENGTH)} characters. Divide it.`;
    return { fault: { start: MAX_QUERY_LENGTH, end: MAX_QUERY_LENGTH + 1, message } };
  }
  try {
    const tokens = splitQuery(source);
    const stray = tokens.find(({ kind }) => kind === "stray-quote");
    if (stray) throw new Fault(stray, "This quotation mark has no partner. Add one, or remove it.");
    const empty = tokens.find(({ text }) => text === "");
    if (empty) throw new Fault(empty, "These quotes are empty. Put a phrase in them, or remove them.");
    return { query: new Parser(tokens).readAll() };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return { fault: { start: error.place.start, end: error.place.end, message: error.message } };
  }
}

/** For a query that `querySchema` has passed. */
export function parseQuery(source: string): Query {
  const { query, fault } = readQuery(source);
  if (fault) throw new SyntaxError(describeRemark(source, fault));
  return query;
}

/** Those of the queries that are well formed. */
export function countWords(sources: readonly string[]): number {
  return sources.flatMap((source) => readQuery(source).query ?? []).flatMap(listWords).length;
}

const CONTEXT = 24;

/** The remark's place with a little of the query on either side. */
export function quotePlace(source: string, { start, end }: Span): [string, string, string] {
  const stop = Math.min(end, start + 2 * CONTEXT);
  return [
    (start > CONTEXT ? "…" : "") + source.slice(Math.max(0, start - CONTEXT), start),
    source.slice(start, stop),
    source.slice(stop, stop + CONTEXT) + (source.length > stop + CONTEXT ? "…" : ""),
  ].map((part) => part.replace(/\s+/g, " ").replace(/\p{Surrogate}/gu, "")) as [string, string, string];
}

/** In plain text, where the place cannot be coloured. */
export function describeRemark(source: string, remark: Remark): string {
  const [before, place, after] = quotePlace(source, remark);
  return `At character ${remark.start + 1} of the search, ${before}▶${place}◀${after}: ${remark.message}`;
}
