import { FIRST_PAIR, TERM_COUNT } from "./features";
import { logarithm } from "./portable-math";
import { readTerm, type TermBlock } from "./term-blocks";

/** An id fits 16 bits. A few hundred labels teach nothing about terms rarer than these. */
const MAX_VOCABULARY = 1 << 16;
const MIN_DOCUMENTS = 3;
const PAIR_WEIGHT = 0.6;

export interface Vocabulary {
  size: number;
  /** Each term's id, counted from the most frequent; -1 for a term that is too rare. */
  ids: Int32Array;
  /** By id: the inverse document frequency to the power 3/4. */
  rarity: Float64Array;
}

export function buildVocabulary(blocks: readonly TermBlock[], documents: number): Vocabulary {
  const frequencies = new Uint32Array(TERM_COUNT);
  for (const block of blocks) countTerms(block, frequencies);

  // One number holds both sort keys: frequency falling, then term rising.
  const keys: number[] = [];
  for (let term = 0; term < TERM_COUNT; term++) {
    if (frequencies[term] >= MIN_DOCUMENTS) keys.push((documents - frequencies[term]) * TERM_COUNT + term);
  }
  const kept = Float64Array.from(keys).sort().subarray(0, MAX_VOCABULARY);
  const ids = new Int32Array(TERM_COUNT).fill(-1);
  const rarity = kept.map((key, id) => {
    const term = key % TERM_COUNT;
    ids[term] = id;
    const inverseFrequency = logarithm((documents + 1) / Math.min(documents, frequencies[term]));
    return threeQuarterPower(inverseFrequency) * (term >= FIRST_PAIR ? PAIR_WEIGHT : 1);
  });
  return { size: kept.length, ids, rarity };
}

export function threeQuarterPower(value: number): number {
  return Math.sqrt(value * Math.sqrt(value));
}

function countTerms(block: TermBlock, frequencies: Uint32Array): void {
  for (let entry = 0; entry < block.words.length; entry++) frequencies[readTerm(block, entry)]++;
}
