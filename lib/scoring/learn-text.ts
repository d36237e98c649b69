import type { Example } from "@/lib/sampling/design";
import { createRandom, shuffle } from "@/lib/sampling/random";
import type { MethodSettings } from "@/lib/sampling/settings";

import { type Corpus, scoreCorpus } from "./corpus";
import { fitNaiveBayes } from "./naive-bayes";
import { dot, getTopics, TOPIC_COUNT } from "./topics";
import { buildTrainingSet, multiplyRow, type Row } from "./training-set";
import { fitWeightedSvm, type LinearModel } from "./weighted-svm";

const FOLDS = 5;
const MIN_EXAMPLES_EACH = 2;

export interface TextScores {
  scores: Float64Array;
  /** For each example, its score from the model that left it out. */
  heldOut: Float64Array;
}

export function canLearnFrom(examples: readonly Example[]): boolean {
  const relevantCount = examples.filter(({ relevant }) => relevant).length;
  return Math.min(relevantCount, examples.length - relevantCount) >= MIN_EXAMPLES_EACH;
}

/**
 * Trains five models, each without a fifth of the examples, and scores the corpus with their mean, so that
 * the held-out scores are on the scale of the rest. Null with fewer than two examples of either class.
 */
export function learnText(options: {
  corpus: Corpus;
  examples: readonly Example[];
  seed: string;
  kind: MethodSettings["scorer"];
}): TextScores | null {
  const { corpus, examples, seed, kind } = options;
  if (!canLearnFrom(examples)) return null;
  const relevantCount = examples.filter(({ relevant }) => relevant).length;

  const { rows, ids } = buildTrainingSet(corpus, examples);
  const order = shuffle([...rows.keys()], createRandom(seed, "folds"));
  // Dealing out each class in turn gives every fold its share of a rare one.
  const dealt = [0, relevantCount];
  const folds = order.map((at) => dealt[rows[at].relevant ? 0 : 1]++ % FOLDS);
  const topics = kind === "naive-bayes" ? null : getTopics(corpus);
  const fit = (training: Row[]): LinearModel =>
    topics
      ? fitWeightedSvm(training, ids.length, topics)
      : { termWeights: fitNaiveBayes(training, ids.length, 1), topicWeights: new Float64Array(), offset: 0 };

  const heldOut = new Float64Array(rows.length);
  const weights = new Float64Array(corpus.vocabulary.size);
  const topicWeights = new Float64Array(TOPIC_COUNT);
  let offset = 0;
  for (let fold = 0; fold < FOLDS; fold++) {
    const model = fit(order.filter((_, place) => folds[place] !== fold).map((at) => rows[at]));
    for (const at of order.filter((_, place) => folds[place] === fold)) {
      const topicScore = topics ? dot(topics.locate(rows[at].index), model.topicWeights) : 0;
      heldOut[at] = multiplyRow(rows[at], model.termWeights) + topicScore + model.offset;
    }
    for (let term = 0; term < ids.length; term++) weights[ids[term]] += model.termWeights[term] / FOLDS;
    model.topicWeights.forEach((weight, topic) => (topicWeights[topic] += weight / FOLDS));
    offset += model.offset / FOLDS;
  }
  topics?.addToTerms(topicWeights, weights);
  return { scores: scoreCorpus(corpus, weights, offset), heldOut };
}
