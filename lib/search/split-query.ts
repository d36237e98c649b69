import type { Span } from "./query";

export interface Token extends Span {
  kind: "word" | "phrase" | "stray-quote" | "(" | ")" | "AND" | "OR" | "NOT" | "near";
  /** As typed, but a phrase's is without its quotes. */
  text: string;
  /** A phrase with a * after its closing quote. */
  isStarred?: boolean;
}

const CHUNK = /["“]([^"”]*)["”](\*(?![^\s)]))?|[^\s"“”]+|["“”]/g;
const OPERATOR = /^(AND|OR|NOT|[wW]\/\d+)$/;
/** An operator that touches a bracket, as in NOT(a) or (a)OR(b). */
const TIGHT_OPERATOR = /((?<=^|[()])(?:AND|OR|NOT|[wW]\/\d+)(?=$|[()]))/;

function readWord(text: string, start: number): Token {
  const operator = /^w/i.test(text) ? "near" : (text as Token["kind"]);
  return { kind: OPERATOR.test(text) ? operator : "word", text, start, end: start + text.length };
}

/** Brackets group, except for a pair that opens inside a word, as in 401(k). */
function splitBrackets(chunk: string, offset: number): Token[] {
  const tokens: Token[] = [];
  let [start, depth] = [0, 0];
  const lastClosing = chunk.lastIndexOf(")");
  for (let at = 0; at <= chunk.length; at++) {
    const character = chunk[at];
    if (character === "(" && at > start && at < lastClosing) depth++;
    else if (character === ")" && depth > 0) depth--;
    else if (character === "(" || character === ")" || at === chunk.length) {
      if (at > start) tokens.push(readWord(chunk.slice(start, at), offset + start));
      if (character === "(" || character === ")") {
        tokens.push({ kind: character, text: character, start: offset + at, end: offset + at + 1 });
      }
      start = at + 1;
    }
  }
  return tokens;
}

export function splitQuery(source: string): Token[] {
  return Array.from(source.matchAll(CHUNK)).flatMap(({ 0: chunk, 1: phrase, 2: star, index }): Token[] => {
    const place = { start: index, end: index + chunk.length };
    if (phrase !== undefined) return [{ kind: "phrase", text: phrase.trim(), isStarred: !!star, ...place }];
    if (/["“”]/.test(chunk)) return [{ kind: "stray-quote", text: chunk, ...place }];
    let offset = index;
    return chunk.split(TIGHT_OPERATOR).flatMap((piece) => {
      offset += piece.length;
      return splitBrackets(piece, offset - piece.length);
    });
  });
}

export function isOperator({ kind }: Token): boolean {
  return kind === "AND" || kind === "OR" || kind === "NOT" || kind === "near";
}
