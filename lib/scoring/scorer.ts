import type { Example, Scorer, Scores } from "@/lib/sampling/design";
import type { MethodSettings } from "@/lib/sampling/settings";

import { calibrate, fitRisingCurve, standardizeHeldOut } from "./calibrate";
import type { Corpus } from "./corpus";
import type { TextScores } from "./cross-fit";
import { type Hints, scoreHints } from "./hints";
import { learnText } from "./learn-text";
import { logistic } from "./portable-math";

/** The hints together start at this slope in log odds a standard deviation; a few dozen labels overrule it. */
const HINT_SLOPE = 1;
const HINT_PRECISION = 1;

export interface ScorerOptions {
  /** In a validation: each document's pile. */
  piles?: Uint8Array;
  corpus: Corpus;
  settings: MethodSettings;
  hints?: Hints;
  question?: string;
  instructions?: string;
}

/** Keep the scorer between rounds: it works out the hints once, on first use. */
export function createScorer({ corpus, settings, hints = {} }: ScorerOptions): Scorer {
  let hintScores: Float64Array[] | undefined;
  return (examples, seed) => {
    hintScores ??= scoreHints(corpus, hints);
    const text = learnText({ corpus, examples, seed, kind: settings.scorer });
    if (hintScores.length > 0) return blendWithHints(text, hintScores, examples);
    if (text === null) return null;
    const labels = examples.map(({ relevant }) => relevant);
    const probability = calibrate(text.heldOut, labels);
    return { scores: text.scores, probability, heldOutScores: () => text.heldOut };
  };
}

/** Scores in log odds, from one curve over the text's score and the hints, which the labels keep honest. */
function blendWithHints(
  text: TextScores | null,
  hints: Float64Array[],
  examples: readonly Example[],
): Scores {
  const signals = hints.map((scores) => ({
    values: examples.map(({ index }) => scores[index]),
    priorMean: HINT_SLOPE / hints.length,
    priorPrecision: HINT_PRECISION,
  }));
  const textSignal = text && standardizeHeldOut(text.heldOut);
  const labels = examples.map(({ relevant }) => relevant);
  const { intercept, slopes } = fitRisingCurve(textSignal ? [...signals, textSignal] : signals, labels);

  function blend(index: number, textScore = 0): number {
    let logOdds = intercept;
    for (let hint = 0; hint < hints.length; hint++) logOdds += slopes[hint] * hints[hint][index];
    if (textSignal) logOdds += slopes[hints.length] * (textScore - textSignal.mean) * textSignal.scale;
    return logOdds;
  }
  return {
    scores: hints[0].map((_, index) => blend(index, text?.scores[index])),
    probability: logistic,
    heldOutScores: () => Float64Array.from(examples, ({ index }, at) => blend(index, text?.heldOut[at])),
  };
}
