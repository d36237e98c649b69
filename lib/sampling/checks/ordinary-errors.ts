/** For a count without checks. This file is safe to import in the browser. */
import type { Figure } from "./correct-figure";

export interface ErrorRates {
  /** The share of the relevant documents that reviewers call not relevant. */
  missRate: number;
  /** The share of the other documents that they call relevant. */
  falseRate: number;
}

/** A good team's rates. */
export const ORDINARY_ERRORS: ErrorRates = { missRate: 0.1, falseRate: 0.02 };

/** The true count, with its interval, if the calls were made at these rates. */
export interface ErrorEffect extends Figure, ErrorRates {
  /** The true count less the count as called. */
  shift: number;
  /** The true count if reviewers made only the one kind of error. */
  ifOnlyMissed: number;
  ifOnlyFlagged: number;
  /** False flags at this rate would account for every relevant call, so `estimate` is 0. */
  explainsEveryCall: boolean;
}

/** Solves `called = (1 - missRate) true + falseRate (population - true)`, as Rogan and Gladen do. */
export function measureErrorEffect(
  asCalled: Figure,
  populationSize: number,
  { missRate, falseRate }: ErrorRates = ORDINARY_ERRORS,
): ErrorEffect {
  const solve = (called: number, miss: number, flag: number): number =>
    Math.max(0, Math.min(populationSize, (called - flag * populationSize) / (1 - miss - flag)));
  const estimate = solve(asCalled.estimate, missRate, falseRate);
  return {
    missRate,
    falseRate,
    estimate,
    lower: solve(asCalled.lower, missRate, falseRate),
    upper: solve(asCalled.upper, missRate, falseRate),
    shift: estimate - asCalled.estimate,
    ifOnlyMissed: solve(asCalled.estimate, missRate, 0),
    ifOnlyFlagged: solve(asCalled.estimate, 0, falseRate),
    explainsEveryCall: asCalled.estimate > 0 && estimate === 0,
  };
}
