// Fixed ranges rather than Unicode properties, so that a stored index and a released count's hints mean the same
// under every version of Node. A change here needs a migration that empties the index, and a new key for hints.

/** Letters, marks and digits of the scripts that put spaces between words. */
export const SPACED =
  "0-9A-Za-z\\xaa\\xb5\\xba\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u037d\\u037f-\\u0386\\u0388-\\u0559\\u0560-\\u0588" +
  "\\u0591-\\u05bd\\u05bf-\\u05f2\\u0610-\\u061a\\u0620-\\u0669\\u066e-\\u06d3\\u06d5-\\u0963\\u0966-\\u0dff" +
  "\\u10a0-\\u135f\\u1369-\\u167f\\u1681-\\u177f\\u1800-\\u1fff\\u2126\\u212a\\u212b\\u2c00-\\u2dff\\u3131-\\u318e\\ua000-\\ud7ff" +
  "\\ufb00-\\ufdff\\ufe70-\\ufefc\\uff10-\\uff19\\uff21-\\uff3a\\uff41-\\uff5a";

/** Thai, Lao, Tibetan, Burmese, Khmer, kana and Han, in which each character counts as a word. */
export const UNSPACED =
  "\\u0e00-\\u109f\\u1780-\\u17ff\\u3005-\\u3007\\u3041-\\u30fa\\u30fc-\\u30ff\\u3400-\\u9fff\\uf900-\\ufaff\\uff66-\\uff9f";

export const WHITE_SPACE = "\\t-\\r \\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000";

export const [GAP, LETTER, SIGN] = [0, 1, 2];

let kinds: Uint8Array | undefined;

/** For each UTF-16 code: LETTER if it is spaced, SIGN if it is unspaced, and GAP if it is in no word. */
export function getKinds(): Uint8Array {
  if (kinds) return kinds;
  const [spaced, unspaced] = [SPACED, UNSPACED].map((ranges) => new RegExp(`[${ranges}]`));
  return (kinds = new Uint8Array(1 << 16).map((_, code) => {
    const character = String.fromCharCode(code);
    return spaced.test(character) ? LETTER : unspaced.test(character) ? SIGN : GAP;
  }));
}

/** What a character of a query matches: itself, its small letter and its capital, as in PostgreSQL's `~*`. */
export function listCases(character: string): string[] {
  const small = character === "İ" ? "i" : character.toLowerCase();
  return [...new Set([character, small, character.toUpperCase()])].filter((each) => [...each].length === 1);
}
