/**
 * Latent semantic analysis by a randomised range finder. The directions in which the unlabelled text varies
 * most let a label on one word speak for the words that keep its company.
 */
import { scramble } from "@/lib/sampling/rank-by-score";

import { type Corpus, type DocumentVector, readVector } from "./corpus";

export const TOPIC_COUNT = 64;
const MAX_TERMS = 8192;
const MAX_SAMPLE = 8192;

export interface Topics {
  /** A document's coordinates, scaled so that their squares add up to 1 on average. */
  locate: (index: number) => Float64Array;
  /** Adds to `termWeights` what gives every document the score `topicWeights` gives its coordinates. */
  addToTerms: (topicWeights: Float64Array, termWeights: Float64Array) => void;
}

const learned = new WeakMap<Corpus, Topics>();

export function getTopics(corpus: Corpus): Topics {
  const topics = learned.get(corpus) ?? learnTopics(corpus);
  learned.set(corpus, topics);
  return topics;
}

function learnTopics(corpus: Corpus): Topics {
  const terms = Math.min(MAX_TERMS, corpus.vocabulary.size);
  const sampleSize = Math.min(MAX_SAMPLE, corpus.size);
  const sample = Array.from({ length: sampleSize }, (_, at) =>
    readVector(corpus, Math.floor((at * corpus.size) / sampleSize)),
  );

  // A row of TOPIC_COUNT numbers for each term: random mixtures of documents, then one power iteration.
  const start = new Float64Array(terms * TOPIC_COUNT);
  const signs = new Float64Array(TOPIC_COUNT);
  sample.forEach((vector, at) => {
    for (let topic = 0; topic < TOPIC_COUNT; topic++) signs[topic] = scramble(at * TOPIC_COUNT + topic + 1);
    spread(vector, signs, start);
  });
  const basis = new Float64Array(start.length);
  for (const vector of sample) spread(vector, project(vector, start), basis);
  orthonormalize(basis, terms);

  const probes = sample.filter((_, at) => at % 8 === 0).map((vector) => project(vector, basis));
  const meanSquare = probes.reduce((total, probe) => total + dot(probe, probe), 0) / probes.length;
  const scale = meanSquare > 0 ? 1 / Math.sqrt(meanSquare) : 0;
  for (let at = 0; at < basis.length; at++) basis[at] *= scale;

  const located = new Map<number, Float64Array>();
  return {
    locate(index) {
      const coordinates = located.get(index) ?? project(readVector(corpus, index), basis);
      located.set(index, coordinates);
      return coordinates;
    },
    addToTerms(topicWeights, termWeights) {
      for (let term = 0; term < terms; term++)
        termWeights[term] += dot(topicWeights, basis, term * TOPIC_COUNT);
    },
  };
}

function project({ ids, values, scale }: DocumentVector, basis: Float64Array): Float64Array {
  const coordinates = new Float64Array(TOPIC_COUNT);
  for (let entry = 0; entry < ids.length; entry++) {
    const row = ids[entry] * TOPIC_COUNT;
    if (row >= basis.length) continue;
    const value = values[entry] * scale;
    for (let topic = 0; topic < TOPIC_COUNT; topic++) coordinates[topic] += value * basis[row + topic];
  }
  return coordinates;
}

function spread(
  { ids, values, scale }: DocumentVector,
  coordinates: Float64Array,
  basis: Float64Array,
): void {
  for (let entry = 0; entry < ids.length; entry++) {
    const row = ids[entry] * TOPIC_COUNT;
    if (row >= basis.length) continue;
    const value = values[entry] * scale;
    for (let topic = 0; topic < TOPIC_COUNT; topic++) basis[row + topic] += value * coordinates[topic];
  }
}

/** Modified Gram-Schmidt on the columns. One that adds no direction becomes zero. */
function orthonormalize(basis: Float64Array, terms: number): void {
  const done: Float64Array[] = [];
  for (let topic = 0; topic < TOPIC_COUNT; topic++) {
    const column = new Float64Array(terms);
    for (let term = 0; term < terms; term++) column[term] = basis[term * TOPIC_COUNT + topic];
    const before = dot(column, column);
    for (const earlier of done) {
      const overlap = dot(column, earlier);
      for (let term = 0; term < terms; term++) column[term] -= overlap * earlier[term];
    }
    const after = dot(column, column);
    const scale = after > before * 1e-16 ? 1 / Math.sqrt(after) : 0;
    for (let term = 0; term < terms; term++) basis[term * TOPIC_COUNT + topic] = column[term] *= scale;
    done.push(column);
  }
}

export function dot(left: Float64Array, right: Float64Array, rightStart = 0): number {
  let total = 0;
  for (let at = 0; at < left.length; at++) total += left[at] * right[rightStart + at];
  return total;
}
