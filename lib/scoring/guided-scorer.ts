/** Version 2's scorer. The question and the hints rank the documents at once, and every label corrects them. */
import { sum } from "@/lib/sampling/allocate-sample";
import type { Example, Scorer } from "@/lib/sampling/design";

import { calibrateRanks } from "./calibrate-ranks";
import { addGuide, crossFit, type Fit, type TextScores } from "./cross-fit";
import { scoreHints } from "./hints";
import { fitNaiveBayes } from "./naive-bayes";
import { scoreQuestion } from "./score-question";
import type { ScorerOptions } from "./scorer";
import { getTopics } from "./topics";
import { multiplyRow, type Row } from "./training-set";
import { fitWeightedSvm, type Guide, type LinearModel } from "./weighted-svm";

const FOLDS = 3;
const SVM = { penalties: { relevant: 0.35, other: 0.7 }, passes: 3 };
/** The question starts at this slope, and the hints share as much again, on a scale from -1 to 1 of the labels. */
const GUIDE_SLOPE = 0.4;
/** A hint's standard deviations to one unit of a guide. */
const HINT_UNIT = 2;
/** Naive Bayes cannot weigh a guide, so this many relevant labels halve its slope. */
const HALVING_LABELS = 5;

/** Keep the scorer between rounds: it works out the guides once, on first use. */
export function createGuidedScorer(options: ScorerOptions): Scorer {
  let guides: Guide[] | undefined;
  return (examples, seed) => {
    const text = learnAroundGuides(options, (guides ??= listGuides(options)), examples, seed);
    if (!text) return null;
    const labels = examples.map(({ relevant }) => relevant);
    return {
      scores: text.scores,
      probability: calibrateRanks(text, labels),
      heldOutScores: () => text.heldOut,
    };
  };
}

/** The guides alone until there is a label of each kind. Null if there are none either. */
export function learnAroundGuides(
  { corpus, settings }: ScorerOptions,
  guides: readonly Guide[],
  examples: readonly Example[],
  seed: string,
): TextScores | null {
  const labels = examples.map(({ relevant }) => relevant);
  if (!labels.includes(true) || !labels.includes(false)) {
    return guides.length > 0 ? followGuides(guides, examples) : null;
  }
  const topics = settings.scorer === "naive-bayes" ? null : getTopics(corpus);
  const fit: Fit = (rows, termCount) =>
    topics
      ? fitWeightedSvm(rows, termCount, topics, { ...SVM, guides })
      : fitScaledBayes(rows, termCount, guides);
  return crossFit({ corpus, examples, seed, folds: FOLDS, fit, topics, guides });
}

export function listGuides({ corpus, hints = {}, question = "", instructions = "" }: ScorerOptions): Guide[] {
  const likeness = scoreQuestion(corpus, question, instructions);
  const hinted = scoreHints(corpus, hints);
  return [
    ...(likeness ? [{ scores: likeness, slope: GUIDE_SLOPE }] : []),
    ...hinted.map((scores) => ({
      scores: scores.map((score) => score / HINT_UNIT),
      slope: GUIDE_SLOPE / hinted.length,
    })),
  ];
}

function followGuides(guides: readonly Guide[], examples: readonly Example[]): TextScores {
  const scores = new Float64Array(guides[0].scores.length);
  for (const guide of guides) addGuide(scores, guide);
  return { scores, heldOut: Float64Array.from(examples, ({ index }) => scores[index]) };
}

/** Naive Bayes alone, scaled so that the classes' mean scores are -1 and 1, as the guides' slopes assume. */
function fitScaledBayes(rows: Row[], termCount: number, guides: readonly Guide[]): LinearModel {
  const ratios = fitNaiveBayes(rows, termCount, 1);
  const [relevant, others] = [true, false].map((side) =>
    rows.filter((row) => row.relevant === side).map((row) => multiplyRow(row, ratios)),
  );
  const [high, low] = [relevant, others].map((scores) => sum(scores) / Math.max(1, scores.length));
  const scale = high - low > 1e-12 ? 2 / (high - low) : 0;
  return {
    termWeights: ratios.map((ratio) => ratio * scale),
    topicWeights: new Float64Array(),
    guideSlopes: Float64Array.from(guides, ({ slope }) => slope / (1 + relevant.length / HALVING_LABELS)),
    offset: -1 - low * scale,
  };
}
