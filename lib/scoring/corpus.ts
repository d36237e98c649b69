import { setImmediate as giveWay } from "node:timers/promises";

import { lengthTerm, MAX_COUNT, MAX_TERMS } from "./features";
import { logarithm } from "./portable-math";
import { BLOCK_DOCUMENTS, collectTerms, readTerm, type TermBlock } from "./term-blocks";
import { buildVocabulary, threeQuarterPower, type Vocabulary } from "./vocabulary";

const COUNT_WEIGHTS = Float64Array.from({ length: MAX_COUNT + 1 }, (_, count) => 1 + logarithm(count || 1));

/**
 * A term block rewritten in place. Up to ends[i], a document's entries are a vocabulary id and a value that
 * scales[i] multiplies. Its rarer terms follow as they were stored, for search terms to find.
 */
export interface VectorBlock extends TermBlock {
  ends: Uint32Array;
  scales: Float64Array;
}

/** A population's documents as sparse vectors. */
export interface Corpus {
  size: number;
  vocabulary: Vocabulary;
  blocks: VectorBlock[];
  /** The documents that hold no word. */
  textless: Uint32Array;
}

export interface CorpusBuilder {
  /** Adds the next document's stored features. Its index in the population is its place in this order. */
  add: (features: Uint8Array) => void;
  /** Call it once, after the last document. */
  finish: () => Corpus;
}

/** Pauses after each block, where its caller may do other work. */
function* weighCorpus(termBlocks: TermBlock[]): Generator<void, Corpus> {
  const size = termBlocks.reduce((total, { starts }) => total + starts.length - 1, 0);
  const vocabulary = buildVocabulary(termBlocks, size);
  const textless = Uint32Array.from(termBlocks.flatMap(listTextless));
  const blocks: VectorBlock[] = [];
  let totalLength = 0;
  for (const termBlock of termBlocks) {
    yield;
    const weighed = weighBlock(termBlock, vocabulary);
    blocks.push(weighed.block);
    totalLength += weighed.totalLength;
  }
  const meanLength = totalLength / size;
  for (const { scales } of blocks) {
    for (let at = 0; at < scales.length; at++) scales[at] /= meanLength || 1;
  }
  return { size, vocabulary, blocks, textless };
}

function listTextless(block: TermBlock, place: number): number[] {
  const noWords = lengthTerm(0);
  const indices: number[] = [];
  for (let at = 1; at < block.starts.length; at++) {
    if (readTerm(block, block.starts[at] - 1) === noWords) indices.push(place * BLOCK_DOCUMENTS + at - 1);
  }
  return indices;
}

export function createCorpusBuilder(): CorpusBuilder {
  const collector = collectTerms();
  return {
    add: collector.add,
    finish() {
      const steps = weighCorpus(collector.finish());
      for (;;) {
        const step = steps.next();
        if (step.done) return step.value;
      }
    },
  };
}

/** A million documents take seconds, so this gives way to the rest of the process, such as other counts' rounds. */
export async function buildCorpus(
  documents: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<Corpus> {
  const collector = collectTerms();
  for await (const features of documents) collector.add(features);
  const steps = weighCorpus(collector.finish());
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    await giveWay();
  }
}

export interface DocumentVector {
  ids: Uint16Array;
  values: Uint8Array;
  scale: number;
}

export function readVector({ blocks }: Corpus, index: number): DocumentVector {
  const { starts, ends, words, bytes, scales } = blocks[Math.floor(index / BLOCK_DOCUMENTS)];
  const at = index % BLOCK_DOCUMENTS;
  const [start, end] = [starts[at], ends[at]];
  return { ids: words.subarray(start, end), values: bytes.subarray(start, end), scale: scales[at] };
}

/** Every document's product with a weight for each vocabulary id, plus `offset`. */
export function scoreCorpus(corpus: Corpus, weights: Float64Array, offset: number): Float64Array {
  const scores = new Float64Array(corpus.size);
  corpus.blocks.forEach((block, at) => {
    scoreBlock(block, weights, offset, scores.subarray(at * BLOCK_DOCUMENTS));
  });
  return scores;
}

function scoreBlock(block: VectorBlock, weights: Float64Array, offset: number, scores: Float64Array): void {
  const { starts, ends, words, bytes, scales } = block;
  for (let at = 0; at < ends.length; at++) {
    const end = ends[at] | 0;
    let entry = starts[at] | 0;
    let first = 0;
    let second = 0;
    // Four at a time: this loop is most of a round's work.
    for (; entry + 3 < end; entry += 4) {
      first += weights[words[entry]] * bytes[entry] + weights[words[entry + 1]] * bytes[entry + 1];
      second += weights[words[entry + 2]] * bytes[entry + 2] + weights[words[entry + 3]] * bytes[entry + 3];
    }
    for (; entry < end; entry++) first += weights[words[entry]] * bytes[entry];
    scores[at] = (first + second) * scales[at] + offset;
  }
}

/** (1 + ln count) * rarity, over the vector's length to the power 3/4: a long document keeps a little more say. */
function weighBlock(
  block: TermBlock,
  { ids, rarity }: Vocabulary,
): { block: VectorBlock; totalLength: number } {
  const { starts, words, bytes } = block;
  const ends = new Uint32Array(starts.length - 1);
  const scales = new Float64Array(ends.length);
  const values = new Float64Array(MAX_TERMS);
  let totalLength = 0;
  for (let at = 0; at < ends.length; at++) {
    const start = starts[at];
    let end = start;
    let squares = 0;
    let largest = 0;
    for (let entry = start; entry < starts[at + 1]; entry++) {
      const id = ids[readTerm(block, entry)];
      if (id < 0) continue;
      const value = COUNT_WEIGHTS[bytes[entry] >>> 4] * rarity[id];
      words[entry] = words[end];
      bytes[entry] = bytes[end];
      words[end] = id;
      values[end++ - start] = value;
      squares += value * value;
      if (value > largest) largest = value;
    }
    ends[at] = end;
    if (end === start) continue;
    const toByte = 255 / largest;
    for (let entry = start; entry < end; entry++) bytes[entry] = values[entry - start] * toByte + 0.5;
    const length = Math.sqrt(squares);
    scales[at] = 1 / (toByte * threeQuarterPower(length));
    totalLength += length / threeQuarterPower(length);
  }
  return { block: { ...block, ends, scales }, totalLength };
}
