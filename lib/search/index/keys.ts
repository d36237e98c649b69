/**
 * The index holds each word in small letters between marks, as in "<gas>", and each pair of neighbouring characters
 * of a script without spaces. A query's words are cut into pieces, which are looked for inside those entries.
 */
import { getKinds, LETTER, listCases, SIGN } from "../characters";
import type { Words } from "../query";

export const [WORD_START, WORD_END] = ["<", ">"];
/** The entry that every document has. It is long enough to have a gram. */
export const EVERY_DOCUMENT = "===";
/** A long word is entered in stretches of twice this, which overlap by half, so a piece is never cut in two. */
export const LONGEST_PIECE = 32;
/** Of a long phrase, this many pieces leave few enough documents to read. */
const MOST_PIECES = 6;

let folded: Uint16Array | undefined;

/** For each UTF-16 code, the one that the index has for it. Only ASCII gives ASCII. */
export function getFolding(): Uint16Array {
  return (folded ??= new Uint16Array(1 << 16).map((_, code) => {
    const small = String.fromCharCode(code).toUpperCase().toLowerCase();
    const isSafe = small.length === 1 && code < 128 === small.charCodeAt(0) < 128;
    return isSafe ? small.charCodeAt(0) : code;
  }));
}

export interface Pieces {
  /** A document that matches has each of these inside one of its entries. */
  pieces: string[];
  /** And every document that has them matches. */
  isExact: boolean;
}

export function listPieces({ text, isPrefix }: Words): Pieces {
  const [kinds, folding] = [getKinds(), getFolding()];
  const kindAt = (at: number): number => kinds[text.charCodeAt(at)];
  /** A line break for the few letters, such as the dotless i, whose cases the index keeps apart. */
  function fold(character: string): string {
    const codes = new Set(listCases(character).map((each) => folding[each.charCodeAt(0)]));
    return codes.size === 1 ? String.fromCharCode(...codes) : "\n";
  }
  const pieces: string[] = [];
  for (let start = 0, end = 1; start < text.length; start = end++) {
    if (kindAt(start) === SIGN) {
      if (kindAt(end) === SIGN) pieces.push(text.slice(start, end + 1));
      else if (kindAt(start - 1) !== SIGN) pieces.push(text[start]);
    } else if (kindAt(start) === LETTER) {
      while (kindAt(end) === LETTER) end++;
      const letters = [...text.slice(start, end)].map(fold).join("");
      const marked =
        (start > 0 || isPrefix ? WORD_START : "") + letters + (end < text.length ? WORD_END : "");
      pieces.push(...marked.split("\n").filter((piece) => piece.length > 1));
    }
  }
  const longestFirst = [...new Set(pieces)].sort((left, right) => right.length - left.length);
  const isOneEntry = /^[0-9a-z]+$/i.test(text) || (kindAt(0) === SIGN && pieces[0] === text);
  return {
    pieces: longestFirst.slice(0, MOST_PIECES).map((piece) => piece.slice(0, LONGEST_PIECE)),
    isExact: isOneEntry && pieces.length === 1 && pieces[0].length <= LONGEST_PIECE,
  };
}

export const GRAM_COUNT = 1 << 15;

function shorten(hash: number): number {
  return Math.imul(hash, 0x9e3779b1) >>> 17;
}

/**
 * Calls back with what PostgreSQL's GIN index knows an entry by: the hash of each three characters in a row, and of
 * each character of a script without spaces. A piece's grams are among those of every entry that holds it.
 */
export function visitGrams(entry: string, visit: (gram: number) => void): void {
  const kinds = getKinds();
  for (let at = 0; at < entry.length; at++) {
    const code = entry.charCodeAt(at);
    if (kinds[code] === SIGN) visit(shorten(code));
    else if (at >= 2)
      visit(shorten((entry.charCodeAt(at - 2) * 1021 + entry.charCodeAt(at - 1)) * 1021 + code));
  }
}
