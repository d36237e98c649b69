import { type Corpus, readVector, scoreCorpus } from "./corpus";
import { listInstructionTerms, listQuestionTerms } from "./read-question";
import { dot } from "./topics";

/** Instructions are longer and wander more, so together they weigh less than the question. */
const INSTRUCTIONS_WEIGHT = 0.5;
/** The best matches that widen the question. A large collection needs more, lest they all be copies of one. */
const BEST_MATCHES = { least: 60, share: 0.001 };
const MAX_SAMPLE = 8192;
/** The median document scores 0, and the one with this share above it scores 1. */
const TOP_SHARE = 0.005;
const MAX_SCORE = 2;

/**
 * Each document's likeness to the question's words, and to what sets their best matches apart from the rest.
 * Null when the collection has none of those words.
 */
export function scoreQuestion(corpus: Corpus, question: string, instructions: string): Float64Array | null {
  const weights = weighTerms(corpus, listQuestionTerms(question));
  const instructed = weighTerms(corpus, listInstructionTerms(instructions));
  instructed.forEach((weight, id) => (weights[id] += INSTRUCTIONS_WEIGHT * weight));
  if (!weights.some(Boolean)) return null;

  const matches = scoreCorpus(corpus, normalize(weights), 0);
  const wanted = Math.max(BEST_MATCHES.least, Math.floor(BEST_MATCHES.share * corpus.size));
  const least = matches.toSorted()[Math.max(0, corpus.size - wanted)];
  const best: number[] = [];
  matches.forEach((match, index) => match > 0 && match >= least && best.push(index));
  const sampleSize = Math.min(MAX_SAMPLE, corpus.size);
  const sample = Array.from({ length: sampleSize }, (_, at) => Math.floor((at * corpus.size) / sampleSize));
  const usual = findCentre(corpus, sample);
  const apart = normalize(findCentre(corpus, best).map((value, id) => value - usual[id]));

  const scores = scoreCorpus(
    corpus,
    weights.map((weight, id) => weight + apart[id]),
    0,
  );
  const sorted = scores.toSorted();
  const median = sorted[corpus.size >>> 1];
  const top = sorted[Math.floor((1 - TOP_SHARE) * corpus.size)];
  const unit = top - median || sorted[corpus.size - 1] - sorted[0];
  if (!(unit > 0)) return null;
  return scores.map((score) => Math.max(-MAX_SCORE, Math.min(MAX_SCORE, (score - median) / unit)));
}

function weighTerms({ vocabulary: { ids, rarity, size } }: Corpus, terms: readonly number[]): Float64Array {
  const weights = new Float64Array(size);
  for (const term of terms) if (ids[term] >= 0) weights[ids[term]] = rarity[ids[term]];
  return normalize(weights);
}

function normalize(weights: Float64Array): Float64Array {
  const length = Math.sqrt(dot(weights, weights)) || 1;
  for (let id = 0; id < weights.length; id++) weights[id] /= length;
  return weights;
}

function findCentre(corpus: Corpus, indices: readonly number[]): Float64Array {
  const centre = new Float64Array(corpus.vocabulary.size);
  for (const index of indices) {
    const { ids, values, scale } = readVector(corpus, index);
    for (let entry = 0; entry < ids.length; entry++)
      centre[ids[entry]] += (values[entry] * scale) / indices.length;
  }
  return centre;
}
