import { scramble } from "@/lib/sampling/rank-by-score";

import { hashText, tokenize } from "./tokenize";

/** Words hash to the lower half of the terms, and pairs of words to the upper. */
export const TERM_COUNT = 1 << 20;
export const FIRST_PAIR = TERM_COUNT / 2;
export const MAX_TERMS = 640;
export const MAX_COUNT = 15;

const MAX_CHARACTERS = 20_000;
const MAX_FIELD_CHARACTERS = 300;
/** Pairs help most where there are few words, so they only fill a document up to this many terms. */
const MAX_TERMS_WITH_PAIRS = 256;

export interface FeatureSource {
  text: string;
  subject?: string | null;
  from?: string | null;
  custodian?: string | null;
}

const tokens = new Int32Array(MAX_CHARACTERS);
const counts = new Uint8Array(TERM_COUNT);
const terms = new Int32Array(MAX_TERMS);
let termCount = 0;

/**
 * A document's hashed terms, the most telling first. Each takes 3 bytes, little-endian: the term in 20 bits
 * and its count above. Hashing needs no shared vocabulary, so each document is read once, by itself.
 */
export function extractFeatures({ text, subject, from, custodian }: FeatureSource): Uint8Array {
  termCount = 0;
  if (custodian) add(wordTerm(hashText(`custodian:${custodian.toLowerCase()}`)));
  addField("from", from);
  addField("subject", subject);

  const body = text.slice(0, MAX_CHARACTERS);
  const length = tokenize(subject ? `${subject.slice(0, MAX_FIELD_CHARACTERS)}\n${body}` : body, tokens);
  add(lengthTerm(length));
  for (let at = 0; at < length; at++) add(wordTerm(tokens[at]));
  for (let at = 1; at < length && termCount < MAX_TERMS_WITH_PAIRS; at++) {
    add(pairTerm(tokens[at - 1], tokens[at]));
  }

  const bytes = new Uint8Array(3 * termCount);
  for (let at = 0; at < termCount; at++) {
    const term = terms[at];
    bytes[3 * at] = term;
    bytes[3 * at + 1] = term >>> 8;
    bytes[3 * at + 2] = (term >>> 16) | (counts[term] << 4);
    counts[term] = 0;
  }
  return bytes;
}

/** The terms of a phrase's words, as `extractFeatures` would give them. */
export function listWordTerms(phrase: string): number[] {
  const length = tokenize(phrase, tokens);
  return [...new Set(Array.from(tokens.subarray(0, length), wordTerm))];
}

/** The term of a band of length. That of no words at all is the last term of a document without text. */
export function lengthTerm(words: number): number {
  return wordTerm(hashText(`length:${31 - Math.clz32((words + 1) * (words + 1))}`));
}

export function wordTerm(hash: number): number {
  return scramble(hash) >>> 13;
}

export function pairTerm(first: number, second: number): number {
  return FIRST_PAIR | wordTerm(scramble(first) + second);
}

/** A word in a header is another term than the same word in the text. */
function addField(name: string, value: string | null | undefined): void {
  if (!value) return;
  const salt = hashText(name);
  const length = tokenize(value.slice(0, MAX_FIELD_CHARACTERS), tokens);
  for (let at = 0; at < length; at++) add(wordTerm(tokens[at] ^ salt));
}

function add(term: number): void {
  if (counts[term] === 0) {
    if (termCount === MAX_TERMS) return;
    terms[termCount++] = term;
  }
  if (counts[term] < MAX_COUNT) counts[term]++;
}
