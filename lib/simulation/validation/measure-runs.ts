/** A simulated validation's measures, and their true values. */
import { sum } from "@/lib/sampling/allocate-sample";
import type { Checks, Figure } from "@/lib/sampling/checks";
import type { CountState, Population } from "@/lib/sampling/design";
import { measureValidation, PRODUCED, type Verdict } from "@/lib/sampling/validation";

import { decide, type Predicate } from "../run-count";
import { covers } from "../summarize-runs";

export const MEASURE_NAMES = ["recall", "precision", "elusion"] as const;
export type MeasureName = (typeof MEASURE_NAMES)[number];

/** Each measure is a share, or null where it is undefined. */
export interface ValidationRun extends Record<MeasureName, Figure | null> {
  /** In documents. */
  missed: Figure;
  /** Absent without a target. */
  verdict?: Verdict;
}

export interface ValidationTruth {
  produced: number;
  trueRecall: number | null;
  truePrecision: number | null;
  trueElusion: number | null;
}

export const TRUTH_KEYS = {
  recall: "trueRecall",
  precision: "truePrecision",
  elusion: "trueElusion",
} as const;

/** Null for a plain count. */
export function readValidation(state: CountState, checks?: Checks): ValidationRun | null {
  const result = measureValidation(state, checks);
  if (!result) return null;
  const { recall, precision, elusion, missed, verdict } = result;
  return { recall, precision, elusion, missed, ...(verdict && { verdict }) };
}

/** Null for a plain count. */
export function measureTruth(
  { piles }: Pick<Population, "piles">,
  predicate: Predicate,
): ValidationTruth | null {
  if (!piles) return null;
  let [produced, found, missed] = [0, 0, 0];
  piles.forEach((pile, index) => {
    const relevant = Number(decide(predicate, index) === "relevant");
    produced += Number(pile === PRODUCED);
    if (pile === PRODUCED) found += relevant;
    else missed += relevant;
  });
  const divide = (top: number, bottom: number): number | null => (bottom === 0 ? null : top / bottom);
  return {
    produced,
    trueRecall: divide(found, found + missed),
    truePrecision: divide(found, produced),
    trueElusion: divide(missed, piles.length - produced),
  };
}

export interface MeasureSummary {
  /** The runs that gave the measure, which the other figures are about. */
  runs: number;
  bias: number;
  rootMeanSquaredError: number;
  coverage: number;
  meanWidth: number;
}

/** Null if no run gave the measure. */
export function summarizeMeasure(
  figures: readonly (Figure | null | undefined)[],
  truth: number,
): MeasureSummary | null {
  const given = figures.flatMap((figure) => figure ?? []);
  if (given.length === 0) return null;
  const mean = (read: (figure: Figure) => number): number => sum(given.map(read)) / given.length;
  return {
    runs: given.length,
    bias: mean(({ estimate }) => estimate - truth),
    rootMeanSquaredError: Math.sqrt(mean(({ estimate }) => (estimate - truth) ** 2)),
    coverage: mean((figure) => Number(covers(figure, truth))),
    meanWidth: mean(({ lower, upper }) => upper - lower),
  };
}
