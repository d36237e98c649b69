import tQuantile from "@stdlib/stats-base-dists-t-quantile";

import { sum } from "../allocate-sample";
import type { Plan } from "../design";
import { type Bounds, criticalValue, type SampledCell } from "../score-interval";

/** The paper's intervals have no width when a sample shows no variation, so they serve only for comparison. */
export function usesPaperInterval({ settings: { interval, unguarded } }: Plan): boolean {
  return interval ? interval === "t" || interval === "wald" : unguarded === true;
}

/** The paper's interval for a stratified sample, with the sample's size less the strata as degrees of freedom. */
export function tInterval(cells: readonly SampledCell[], confidence: number): Bounds {
  const estimate = sum(cells.map(({ size, sampled, relevant }) => (size * relevant) / sampled));
  const variances = cells.map(({ size, sampled, relevant }) => {
    const rate = relevant / sampled;
    return (size * (size - sampled) * rate * (1 - rate)) / Math.max(1, sampled - 1);
  });
  const freedom = Math.max(1, sum(cells.map(({ sampled }) => sampled - 1)));
  const margin = tQuantile(0.5 + confidence / 2, freedom) * Math.sqrt(sum(variances));
  return { lower: estimate - margin, upper: estimate + margin };
}

export interface MeanSample {
  /** Each an unbiased estimate of the total. */
  values: readonly number[];
  /** The least and the greatest value that a draw could have given. */
  range: Bounds;
  /** The finite population correction. */
  unsampledShare: number;
  confidence: number;
}

function summarize({ values, unsampledShare }: MeanSample): { mean: number; spread: number; size: number } {
  const mean = sum(values) / values.length;
  const spread = sum(values.map((value) => (value - mean) * (value - mean))) / values.length;
  return { mean, spread, size: Math.max(0.5, values.length - 1) / unsampledShare };
}

/** The mean, give or take z standard errors. */
export function normalMeanInterval(sample: MeanSample): Bounds {
  const { mean, spread, size } = summarize(sample);
  const margin = criticalValue(sample.confidence) * Math.sqrt(spread / size);
  return { lower: mean - margin, upper: mean + margin };
}

/**
 * Wilson's interval for any bounded values. It moves a share of the sample to one end of the range until the
 * score test, with the variance of that mixture, rejects. So it allows for extreme values that were not drawn.
 */
export function scoreMeanInterval(sample: MeanSample): Bounds {
  const { mean, spread, size } = summarize(sample);
  const allowance = criticalValue(sample.confidence) ** 2 / size;
  const reach = (distance: number): number => {
    if (distance <= 0) return 0;
    // The positive root of  x² = allowance (1 - x / distance) (spread + x distance).
    const half = (allowance * (distance - spread / distance)) / 2;
    return (half + Math.sqrt(half * half + (1 + allowance) * allowance * spread)) / (1 + allowance);
  };
  return { lower: mean - reach(mean - sample.range.lower), upper: mean + reach(sample.range.upper - mean) };
}
