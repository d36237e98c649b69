import { scramble } from "@/lib/sampling/rank-by-score";

import { hashText, tokenize } from "./tokenize";

/** Features stored under another version must be extracted again. */
export const FEATURE_VERSION = 1;

export const TERM_BITS = 20;
const MAX_CHARACTERS = 20_000;
const MAX_TERMS = 256;

export interface FeatureSource {
  text: string;
  subject?: string | null;
  from?: string | null;
  custodian?: string | null;
}

const tokens = new Int32Array(MAX_CHARACTERS);
const counts = new Uint8Array(1 << TERM_BITS);

/** A document's hashed terms: 3 bytes each, little-endian, with the term in 20 bits and its count above. */
export function extractFeatures({ text, subject, from, custodian }: FeatureSource): Uint8Array {
  const terms: number[] = [];
  function add(hash: number): void {
    const term = scramble(hash) >>> (32 - TERM_BITS);
    if (counts[term] === 0) {
      if (terms.length === MAX_TERMS) return;
      terms.push(term);
    }
    if (counts[term] < 15) counts[term]++;
  }
  if (from) add(hashText(`from:${from}`));
  if (custodian) add(hashText(`custodian:${custodian}`));
  const length = tokenize(`${subject ?? ""}\n${text.slice(0, MAX_CHARACTERS)}`, tokens);
  for (let at = 0; at < length; at++) add(tokens[at]);

  const bytes = new Uint8Array(3 * terms.length);
  terms.forEach((term, at) => {
    bytes[3 * at] = term;
    bytes[3 * at + 1] = term >>> 8;
    bytes[3 * at + 2] = (term >>> 16) | (counts[term] << 4);
    counts[term] = 0;
  });
  return bytes;
}
