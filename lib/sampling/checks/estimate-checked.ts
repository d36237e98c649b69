import { sum } from "../allocate-sample";
import type { CountState, Draw, Outcome } from "../design";
import { estimateRelabelled } from "../quality/relabel";
import type { Checks } from "./check-design";
import { correctFigure, type Figure } from "./correct-figure";
import { type ErrorRate, measureErrors } from "./measure-errors";
import { hasOpenChecks, type ReadDraw, readDraws } from "./read-draws";

/** An adjustment below this share of the population is only the rounding of sums. */
const ROUNDING = 1e-12;

/** One check as it enters the estimate. */
export interface CheckTerm {
  index: number;
  round: number;
  call: Outcome;
  check: Outcome;
  weight: number;
  chance: number;
  /** weight × (check − call) / chance, where relevant is 1 and anything else is 0. */
  contribution: number;
}

/** What the checkers would find in the whole population: `asCalled.estimate` + the contributions + `adjustment`. */
export interface CheckedEstimate extends Figure {
  asCalled: Figure;
  /** In the draws' serving order. */
  terms: CheckTerm[];
  /** 0 unless a figure was moved to what is certain. */
  adjustment: number;
  missed: ErrorRate;
  falselyFlagged: ErrorRate;
  /** Checks are open, and the figure rests on those before the first open one. */
  provisional: boolean;
}

/** "Cannot review" counts as not relevant, whoever says it. Null while too few checks are made. */
export function estimateChecked(state: CountState, checks: Checks): CheckedEstimate | null {
  return estimateCounting(state, checks, (outcome) => outcome === "relevant");
}

/** The result if every document that the checkers could not review were relevant. */
export function estimateCheckedIfUnreviewableRelevant(state: CountState, checks: Checks): Figure | null {
  const result = estimateCounting(state, checks, (outcome) => outcome !== "not_relevant");
  return result && { estimate: result.estimate, lower: result.lower, upper: result.upper };
}

function estimateCounting(
  state: CountState,
  checks: Checks,
  counts: (outcome: Outcome | null) => boolean,
): CheckedEstimate | null {
  const byReviewer = ({ outcome }: Draw): boolean => counts(outcome);
  const draws = readDraws(state, checks, { byReviewer, byChecker: (_, check) => counts(check) });
  if (!draws) return null;
  const { populationSize: size, plan } = state;
  const { confidence } = plan;
  const estimateFrom = (isCounted: (draw: Draw) => boolean): Figure | null =>
    estimateRelabelled(state, isCounted);
  const figure = correctFigure({
    draws,
    estimateFrom,
    constant: sumPredictions(state, draws),
    size,
    confidence,
  });
  const asCalled = estimateFrom(byReviewer);
  if (!figure || !asCalled) return null;

  const terms = draws.flatMap(({ draw: { index }, round, call, check, weight, chance, contribution }) =>
    check === null ? [] : [{ index, round, call, check, weight, chance, contribution }],
  );
  const adjustment = figure.estimate - asCalled.estimate - sum(terms.map(({ contribution }) => contribution));
  return {
    ...figure,
    asCalled: { estimate: asCalled.estimate, lower: asCalled.lower, upper: asCalled.upper },
    terms,
    adjustment: Math.abs(adjustment) < ROUNDING * size ? 0 : adjustment,
    missed: measureErrors({ draws, called: false, among: figure.estimate, confidence }),
    falselyFlagged: measureErrors({ draws, called: true, among: size - figure.estimate, confidence }),
    provisional: hasOpenChecks(checks),
  };
}

/** The classifier's part of a `qlsc` estimate: its count, less the sample's estimate of that count. */
function sumPredictions({ rounds }: CountState, draws: readonly ReadDraw[]): number {
  const classified = rounds.find(({ selection }) => selection === "simple");
  if (!classified) return 0;
  const { strata, number } = classified;
  const sampled = draws.filter(({ round }) => round >= number);
  return (
    sum(strata.map(({ size, measure = 0 }) => size * measure)) -
    sum(sampled.map(({ draw, weight }) => weight * (strata[draw.stratum].measure ?? 0)))
  );
}
