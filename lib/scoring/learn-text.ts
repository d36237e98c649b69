import type { Example } from "@/lib/sampling/design";
import type { MethodSettings } from "@/lib/sampling/settings";

import type { Corpus } from "./corpus";
import { crossFit, type Fit, type TextScores } from "./cross-fit";
import { fitNaiveBayes } from "./naive-bayes";
import { getTopics } from "./topics";
import { fitWeightedSvm, type SvmSettings } from "./weighted-svm";

const FOLDS = 5;
const MIN_EXAMPLES_EACH = 2;
const SVM: SvmSettings = { penalties: { relevant: 0.8, other: 0.8 }, passes: 4, guides: [] };
const NONE = new Float64Array();

export function canLearnFrom(examples: readonly Example[]): boolean {
  const relevantCount = examples.filter(({ relevant }) => relevant).length;
  return Math.min(relevantCount, examples.length - relevantCount) >= MIN_EXAMPLES_EACH;
}

/** Version 1's text model, which waits for two examples of each class. */
export function learnText(options: {
  corpus: Corpus;
  examples: readonly Example[];
  seed: string;
  kind: MethodSettings["scorer"];
}): TextScores | null {
  const { corpus, examples, kind } = options;
  if (!canLearnFrom(examples)) return null;
  const topics = kind === "naive-bayes" ? null : getTopics(corpus);
  const fit: Fit = (rows, termCount) =>
    topics
      ? fitWeightedSvm(rows, termCount, topics, SVM)
      : { termWeights: fitNaiveBayes(rows, termCount, 1), topicWeights: NONE, guideSlopes: NONE, offset: 0 };
  return crossFit({ ...options, folds: FOLDS, fit, topics, guides: [] });
}
