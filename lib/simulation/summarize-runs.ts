import betaQuantile from "@stdlib/stats-base-dists-beta-quantile";
import logGamma from "@stdlib/math-base-special-gammaln";

import { sum } from "@/lib/sampling/allocate-sample";

import type { ValidationRun, ValidationTruth } from "./validation/measure-runs";

export interface RunResult extends Partial<ValidationRun> {
  estimate: number;
  lower: number;
  upper: number;
  reviews: number;
}

export interface Simulation extends Partial<ValidationTruth> {
  documents: number;
  trueCount: number;
  runs: RunResult[];
}

export interface Summary {
  meanReviews: number;
  /** The mean error in documents, and its standard error. */
  bias: number;
  biasError: number;
  /** The variance of simple random sampling at the same reviews, over the mean squared error. */
  gain: number;
  coverage: number;
  meanWidth: number;
  /** The mean width over that of simple random sampling's Clopper-Pearson interval times sqrt(1 - n/N). */
  width: number;
}

export function summarizeRuns({ documents, trueCount, runs }: Simulation, confidence: number): Summary {
  const mean = (read: (run: RunResult) => number): number => sum(runs.map(read)) / runs.length;
  const meanReviews = mean(({ reviews }) => reviews);
  const bias = mean(({ estimate }) => estimate - trueCount);
  const squaredError = mean(({ estimate }) => (estimate - trueCount) ** 2);
  const meanWidth = mean(({ lower, upper }) => upper - lower);
  const baseline = { size: documents, total: trueCount, sampled: Math.round(meanReviews) };
  return {
    meanReviews,
    bias,
    biasError: Math.sqrt(Math.max(0, squaredError - bias * bias) / Math.max(1, runs.length - 1)),
    gain: divide(randomSampleVariance(baseline), squaredError),
    coverage: mean((run) => Number(covers(run, trueCount))),
    meanWidth,
    width: divide(meanWidth, randomSampleWidth(baseline, confidence)),
  };
}

export function covers({ lower, upper }: Pick<RunResult, "lower" | "upper">, trueCount: number): boolean {
  return lower <= trueCount + 1e-9 && trueCount - 1e-9 <= upper;
}

interface Baseline {
  size: number;
  total: number;
  sampled: number;
}

/** Two exact results are as good as each other. */
function divide(top: number, bottom: number): number {
  return top === bottom ? 1 : top / bottom;
}

function randomSampleVariance({ size, total, sampled }: Baseline): number {
  return ((total * (size - total)) / sampled) * ((size - sampled) / Math.max(1, size - 1));
}

/** The expectation over the hypergeometric distribution, so the baseline adds no noise of its own. */
function randomSampleWidth({ size, total, sampled }: Baseline, confidence: number): number {
  const logChoose = (from: number, chosen: number): number =>
    logGamma(from + 1) - logGamma(chosen + 1) - logGamma(from - chosen + 1);
  const tail = (1 - confidence) / 2;
  let width = 0;
  for (let found = Math.max(0, sampled + total - size); found <= Math.min(sampled, total); found++) {
    const missed = sampled - found;
    const chance = Math.exp(
      logChoose(total, found) + logChoose(size - total, missed) - logChoose(size, sampled),
    );
    if (chance < 1e-10) continue;
    const lower = found === 0 ? 0 : betaQuantile(tail, found, missed + 1);
    const upper = missed === 0 ? 1 : betaQuantile(1 - tail, found + 1, missed);
    width += chance * (upper - lower);
  }
  return size * width * Math.sqrt(1 - sampled / size);
}
