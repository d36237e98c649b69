import type { Example } from "@/lib/sampling/design";
import { createRandom, shuffle } from "@/lib/sampling/random";

import { type Corpus, scoreCorpus } from "./corpus";
import { dot, TOPIC_COUNT, type Topics } from "./topics";
import { buildTrainingSet, multiplyRow, type Row } from "./training-set";
import { type Guide, type LinearModel, readGuides } from "./weighted-svm";

export interface TextScores {
  scores: Float64Array;
  /** For each example, its score from the model that left it out. */
  heldOut: Float64Array;
}

export type Fit = (rows: Row[], termCount: number) => LinearModel;

/**
 * Trains a model for each fold, without that fold's examples, and scores the corpus with their mean, so that
 * the held-out scores are on the scale of the rest.
 */
export function crossFit(options: {
  corpus: Corpus;
  examples: readonly Example[];
  seed: string;
  folds: number;
  fit: Fit;
  topics: Topics | null;
  guides: readonly Guide[];
}): TextScores {
  const { corpus, examples, seed, folds, fit, topics, guides } = options;
  const { rows, ids } = buildTrainingSet(corpus, examples);
  const order = shuffle([...rows.keys()], createRandom(seed, "folds"));
  // Dealing out each class in turn gives every fold its share of a rare one.
  const dealt = [0, examples.filter(({ relevant }) => relevant).length];
  const foldOf = order.map((at) => dealt[rows[at].relevant ? 0 : 1]++ % folds);

  const heldOut = new Float64Array(rows.length);
  const weights = new Float64Array(corpus.vocabulary.size);
  const topicWeights = new Float64Array(TOPIC_COUNT);
  const guideSlopes = new Float64Array(guides.length);
  let offset = 0;
  for (let fold = 0; fold < folds; fold++) {
    const model = fit(
      order.filter((_, place) => foldOf[place] !== fold).map((at) => rows[at]),
      ids.length,
    );
    for (const at of order.filter((_, place) => foldOf[place] === fold)) {
      const topicScore = topics ? dot(topics.locate(rows[at].index), model.topicWeights) : 0;
      const guideScore = dot(readGuides(guides, rows[at].index), model.guideSlopes);
      heldOut[at] = multiplyRow(rows[at], model.termWeights) + topicScore + model.offset + guideScore;
    }
    for (let term = 0; term < ids.length; term++) weights[ids[term]] += model.termWeights[term] / folds;
    model.topicWeights.forEach((weight, topic) => (topicWeights[topic] += weight / folds));
    model.guideSlopes.forEach((slope, guide) => (guideSlopes[guide] += slope / folds));
    offset += model.offset / folds;
  }
  topics?.addToTerms(topicWeights, weights);
  const scores = scoreCorpus(corpus, weights, offset);
  guides.forEach((guide, at) => addGuide(scores, { ...guide, slope: guideSlopes[at] }));
  return { scores, heldOut };
}

export function addGuide(total: Float64Array, { scores, slope }: Guide): void {
  for (let index = 0; index < total.length; index++) total[index] += slope * scores[index];
}
