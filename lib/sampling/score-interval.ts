import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";

import type { Cell } from "./design";

export interface Bounds {
  lower: number;
  upper: number;
}

export type SampledCell = Pick<Cell, "size" | "weight" | "sampled" | "relevant">;

interface Term {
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
}): Bounds & { estimate: number } {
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
  const critical = criticalValue(options.confidence);
  // Counting the documents that are not relevant turns the lower end into an upper one.
  const mirrored = terms.map((term) => ({ ...term, rate: 1 - term.rate }));
  return {
    estimate,
    lower: estimate - findRise(mirrored, critical),
    upper: estimate + findRise(terms, critical),
  };
}

/** How far the total can rise before the score test rejects it. */
function findRise(terms: readonly Term[], critical: number): number {
  const movable = terms.filter(({ rate }) => rate < 1);
  if (movable.length === 0) return 0;
  // At the constrained maximum the variance is rise / multiplier, so the test reads rise * multiplier = z^2,
  // and that product grows with the multiplier.
  const isRejected = (multiplier: number): boolean =>
    riseAt(movable, multiplier) * multiplier > critical * critical;
  let low = (critical * critical) / movable.reduce((sum, term) => sum + term.weightedSize, 0);
  while (!isRejected(2 * low)) low *= 2;
  let high = 2 * low;
  for (let step = 0; step < 44; step++) {
    const middle = (low + high) / 2;
    if (isRejected(middle)) high = middle;
    else low = middle;
  }
  return riseAt(movable, high);
}

function riseAt(terms: readonly Term[], multiplier: number): number {
  let rise = 0;
  for (const { weightedSize, rate, effectiveSample } of terms) {
    const pull = (multiplier * weightedSize) / effectiveSample;
    // The root in [0, 1] of r - rate = pull * r * (1 - r), in the form that does not cancel.
    const root = Math.sqrt((1 - pull) * (1 - pull) + 4 * pull * rate);
    const constrained = pull < 1 ? (2 * rate) / (1 - pull + root) : (pull - 1 + root) / (2 * pull);
    rise += weightedSize * (constrained - rate);
  }
  return rise;
}
