import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";

import type { Cell } from "./design";

const MAX_DOUBLINGS = 60;
const BISECTIONS = 40;

export interface Bounds {
  lower: number;
  upper: number;
}

export type SampledCell = Pick<Cell, "size" | "weight" | "sampled" | "relevant">;

export interface Term {
  weightedSize: number;
  rate: number;
  effectiveSample: number;
}

/** The standard normal quantile of a two-sided interval: 1.96 at 0.95. */
export function criticalValue(confidence: number): number {
  return normalQuantile(0.5 + confidence / 2, 0, 1);
}

/**
 * The score interval for a linear combination of proportions: Wilson's interval, for many strata. Unlike
 * the t interval, it allows for relevant documents in a stratum whose sample showed none.
 */
export function scoreInterval(options: {
  known: number;
  cells: readonly SampledCell[];
  confidence: number;
  /**
   * Moves an end outward, never inward, to that of the skewness-corrected test. Without it, the lower end is
   * too high too often when the estimate rests on one or two heavily weighted relevant documents.
   */
  guardSkew?: boolean;
}): Bounds & { estimate: number } {
  const { guardSkew = false } = options;
  let estimate = options.known;
  const terms: Term[] = [];
  for (const { size, weight, sampled, relevant } of options.cells) {
    if (size === 0) continue;
    const rate = relevant / sampled;
    estimate += weight * size * rate;
    if (sampled >= size || weight === 0) continue;
    // A single review would otherwise be an effective sample of nothing.
    const effectiveSample = Math.max(sampled - 1, 0.5) / (1 - sampled / size);
    terms.push({ weightedSize: weight * size, rate, effectiveSample });
  }
  return { estimate, ...boundTerms({ estimate, terms, confidence: options.confidence, guardSkew }) };
}

/** The score interval around an estimate whose uncertain part is these terms. */
export function boundTerms(options: {
  estimate: number;
  terms: readonly Term[];
  confidence: number;
  guardSkew: boolean;
}): Bounds {
  const { estimate, terms, guardSkew } = options;
  const critical = criticalValue(options.confidence);
  return {
    lower: estimate - findRise(mirrorTerms(terms), critical, guardSkew),
    upper: estimate + findRise(terms, critical, guardSkew),
  };
}

/** Counting the documents that are not relevant turns a lower end into an upper one. */
export function mirrorTerms(terms: readonly Term[]): Term[] {
  return terms.map((term) => ({ ...term, rate: 1 - term.rate }));
}

/** How far the total can rise before the score test rejects it. */
export function findRise(terms: readonly Term[], critical: number, guardSkew: boolean): number {
  const movable = terms.filter(({ rate }) => rate < 1);
  if (movable.length === 0) return 0;
  const square = critical * critical;
  // At the constrained maximum the variance is rise / multiplier, so the test reads rise * multiplier = z^2,
  // and that product grows with the multiplier.
  const start = square / movable.reduce((sum, term) => sum + term.weightedSize, 0);
  const plain = findMultiplier(start, (multiplier) => shift(movable, multiplier).rise * multiplier > square);

  // The Cornish-Fisher term of the skewness-corrected score test (Gart and Nam).
  function rejectsWithSkew(multiplier: number): boolean {
    const { rise, thirdMoment } = shift(movable, multiplier);
    const variance = rise / multiplier;
    return rise + ((square - 1) * thirdMoment) / (6 * variance) > critical * Math.sqrt(variance);
  }
  const widens = guardSkew && !rejectsWithSkew(plain);
  return shift(movable, widens ? findMultiplier(plain, rejectsWithSkew) : plain).rise;
}

/** The first multiplier above `start` that is rejected, or a vast one if none is. */
function findMultiplier(start: number, isRejected: (multiplier: number) => boolean): number {
  let low = start;
  for (let step = 0; step < MAX_DOUBLINGS && !isRejected(2 * low); step++) low *= 2;
  let high = 2 * low;
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (isRejected(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** Moves every rate to its constrained maximum likelihood under a Lagrange multiplier. */
function shift(terms: readonly Term[], multiplier: number): { rise: number; thirdMoment: number } {
  let rise = 0;
  let thirdMoment = 0;
  for (const { weightedSize, rate, effectiveSample } of terms) {
    const reviewWeight = weightedSize / effectiveSample;
    const pull = multiplier * reviewWeight;
    // The root in [0, 1] of r - rate = pull * r * (1 - r), in the form that does not cancel.
    const root = Math.sqrt((1 - pull) * (1 - pull) + 4 * pull * rate);
    const moved = pull < 1 ? (2 * rate) / (1 - pull + root) : (pull - 1 + root) / (2 * pull);
    rise += weightedSize * (moved - rate);
    thirdMoment += weightedSize * reviewWeight * reviewWeight * moved * (1 - moved) * (1 - 2 * moved);
  }
  return { rise, thirdMoment };
}
