import { listParts, type Query, type Words } from "../query";
import { listPieces, type Pieces } from "./keys";

/** In this order, AND takes the least of its parts' verdicts and OR the greatest. */
export const [NO, MAYBE, YES] = [0, 1, 2];

const piecesOf = new WeakMap<Words, Pieces>();

export function getPieces(words: Words): Pieces {
  if (!piecesOf.has(words)) piecesOf.set(words, listPieces(words));
  return piecesOf.get(words)!;
}

/** For each place in a segment, anything but 0 if its document holds the piece. Null if none does. */
export type PieceFinder = (piece: string) => Uint8Array | null | "not looked up";

function judgeWords(words: Words, size: number, findPiece: PieceFinder): Uint8Array {
  const { pieces, isExact } = getPieces(words);
  const verdicts = new Uint8Array(size).fill(isExact ? YES : MAYBE);
  for (const piece of pieces) {
    const holders = findPiece(piece);
    if (!holders) return verdicts.fill(NO);
    if (holders === "not looked up") {
      if (isExact) verdicts.fill(MAYBE);
      continue;
    }
    for (let place = 0; place < size; place++) if (holders[place] === 0) verdicts[place] = NO;
  }
  return verdicts;
}

/** What the index alone says of each place in a segment. Only a MAYBE needs its document read. */
export function judgeQuery(query: Query, size: number, findPiece: PieceFinder): Uint8Array {
  if (query.kind === "words") return judgeWords(query, size, findPiece);
  if (query.kind === "not") return judgeQuery(query.part, size, findPiece).map((verdict) => YES - verdict);
  const isOr = query.kind === "or";
  const verdicts = new Uint8Array(size).fill(isOr ? NO : query.kind === "near" ? MAYBE : YES);
  for (const part of listParts(query)) {
    const others = judgeQuery(part, size, findPiece);
    for (let place = 0; place < size; place++) {
      if (isOr ? others[place] > verdicts[place] : others[place] < verdicts[place])
        verdicts[place] = others[place];
    }
  }
  return verdicts;
}
