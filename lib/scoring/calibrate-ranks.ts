import { fitRisingCurve } from "./calibrate";
import type { TextScores } from "./cross-fit";
import { logarithm, logistic } from "./portable-math";

const BINS = 512;
/** Before any label, the document at the top 1.6% is as likely relevant as not. */
const THIN_TOP: RankPrior = { intercept: -7, slope: 1.7 };
const INTERCEPT_PRECISION = 0.1;
const RANK_PRECISION = 6;
/** This many relevant labels halve the conviction about that slope, which suits thin collections only. */
const HALVING_LABELS = 10;
const SCORE_PRIOR = { priorMean: 0, priorPrecision: 0.1 };

/** The curve before any label. */
export interface RankPrior {
  intercept: number;
  slope: number;
}

/**
 * Log odds that are linear in the log odds of a score's rank, which finds the thin top of a collection from a
 * label or two, and in the score itself, which finds the sharp edge of a large class.
 */
export function calibrateRanks(
  { scores, heldOut }: TextScores,
  labels: readonly boolean[],
  prior = THIN_TOP,
): (score: number) => number {
  let [lowest, highest] = [Infinity, -Infinity];
  for (let index = 0; index < scores.length; index++) {
    if (scores[index] < lowest) lowest = scores[index];
    if (scores[index] > highest) highest = scores[index];
  }
  const step = (highest - lowest) / (BINS - 1);
  const scale = step > 0 ? 1 / step : 0;
  const findBin = (score: number): number =>
    Math.max(0, Math.min(BINS - 1, (score - lowest) * scale + 0.5)) | 0;
  const sizes = new Uint32Array(BINS);
  for (let index = 0; index < scores.length; index++) sizes[findBin(scores[index])]++;
  let below = 0;
  const ranks = Float64Array.from(sizes, (size) => {
    const middle = below + size / 2;
    below += size;
    return logarithm((middle + 1) / (scores.length - middle + 1));
  });

  const relevant = labels.filter(Boolean).length;
  const rankSignal = {
    values: heldOut.map((score) => ranks[findBin(score)]),
    priorMean: prior.slope,
    priorPrecision: RANK_PRECISION / (1 + relevant / HALVING_LABELS),
  };
  // A trained score is near -1 for most documents. Until both classes are seen, it has no scale.
  const isTrained = relevant > 0 && relevant < labels.length;
  const scoreSignals = isTrained ? [{ ...SCORE_PRIOR, values: heldOut.map((score) => score + 1) }] : [];
  const { intercept, slopes } = fitRisingCurve([rankSignal, ...scoreSignals], labels, {
    priorMean: prior.intercept,
    priorPrecision: INTERCEPT_PRECISION,
  });
  const [rankSlope, scoreSlope = 0] = slopes;
  const rates = ranks.map((rank, bin) =>
    logistic(intercept + rankSlope * rank + scoreSlope * (lowest + bin * step + 1)),
  );
  return (score) => rates[findBin(score)];
}
