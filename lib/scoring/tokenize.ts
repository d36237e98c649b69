import porterStemmer from "natural/lib/natural/stemmers/porter_stemmer.js";

const GAP = 1;
const LETTER = 2;
const DIGIT = 3;
const SIGN = 4;
const FNV_START = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;
const MEMO_SLOTS = 1 << 18;
const [SHORTEST_STEMMED, LONGEST_STEMMED] = [4, 20];

/** A sign is a token by itself: a character of a script written without spaces, or telling punctuation. */
const SIGNS =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{Sc}!?%@]/u;

/** Each character's kind, or 0 until it is first met. */
const kinds = new Uint8Array(1 << 16);
/** Three words a slot: two independent hashes of a word, and the hash of its stem. */
const memo = new Int32Array(3 * MEMO_SLOTS);

/**
 * Writes the hash of each token's stem to `tokens` and returns their number. Case and accents are folded, and
 * every digit reads as 0. No string is made for a word that the memo has seen, which is what makes this fast.
 */
export function tokenize(source: string, tokens: Int32Array): number {
  const text = fold(source);
  let count = 0;
  let at = 0;
  while (at < text.length && count < tokens.length) {
    let code = text.charCodeAt(at);
    let kind = kinds[code] || classify(code);
    if (kind === GAP || kind === SIGN) {
      if (kind === SIGN) tokens[count++] = Math.imul(FNV_START ^ code, FNV_PRIME);
      at++;
      continue;
    }
    const start = at;
    let hash = FNV_START;
    let check = 0;
    let isEnglish = true;
    while (kind === LETTER || kind === DIGIT) {
      if (kind === DIGIT) code = 48;
      if (code < 97 || code > 122) isEnglish = false;
      hash = Math.imul(hash ^ code, FNV_PRIME);
      check = (Math.imul(check, 0x9e3779b1) + code) | 0;
      if (++at === text.length) break;
      code = text.charCodeAt(at);
      kind = kinds[code] || classify(code);
    }
    if (isEnglish && at - start >= SHORTEST_STEMMED && at - start <= LONGEST_STEMMED) {
      const slot = 3 * ((hash ^ (hash >>> 15)) & (MEMO_SLOTS - 1));
      if (memo[slot] !== hash || memo[slot + 1] !== check) {
        memo[slot] = hash;
        memo[slot + 1] = check;
        memo[slot + 2] = hashText(porterStemmer.stem(text.slice(start, at)));
      }
      hash = memo[slot + 2];
    }
    tokens[count++] = hash;
  }
  return count;
}

export function hashText(text: string): number {
  let hash = FNV_START;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
  return hash;
}

function fold(text: string): string {
  const plain = /[^\0-\x7f]/.test(text) ? text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "") : text;
  return plain.toLowerCase();
}

function classify(code: number): number {
  const character = String.fromCharCode(code);
  let kind;
  if (SIGNS.test(character)) kind = SIGN;
  else if (/\p{Nd}/u.test(character)) kind = DIGIT;
  else kind = /[\p{L}\p{M}]/u.test(character) ? LETTER : GAP;
  kinds[code] = kind;
  return kind;
}
