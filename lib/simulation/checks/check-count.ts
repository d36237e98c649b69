import { type Checks, type ErrorRates, estimateChecked, pickChecks } from "@/lib/sampling/checks";
import type { CountState } from "@/lib/sampling/design";

import { type CountOptions, decide, type FinishedCount, type Predicate, runCount } from "../run-count";
import { createErringCalls } from "./erring-calls";

type CarryOut = (options: CountOptions) => FinishedCount;

/** Picks a settled count's checks, and has the checker decide them all. */
export function makeChecks(options: {
  state: CountState;
  seed: string;
  size: number;
  checker: Predicate;
}): Checks {
  const design = pickChecks(options);
  return {
    design,
    outcomes: new Map(design.picks.map(({ index }) => [index, decide(options.checker, index)])),
  };
}

/**
 * Carries a count out with reviewers who err, and then with a faultless checker if there are checks. The design
 * and its scorer see the erring calls, and never the rates.
 */
export function withErrorsAndChecks(
  { missRate = 0, falseRate = 0, checks: size = 0 }: Partial<ErrorRates> & { checks?: number },
  carryOut: CarryOut = runCount,
): CarryOut {
  return (options) => {
    const { predicate: truth, seed } = options;
    const rates = (): ErrorRates => ({ missRate, falseRate });
    const predicate =
      missRate + falseRate > 0 ? createErringCalls({ truth, rates, seed, name: "reviewer" }) : truth;
    const count = carryOut({ ...options, predicate });
    if (size === 0) return count;
    const { state } = count;
    const checks = makeChecks({ state, seed, size, checker: truth });
    const corrected = estimateChecked(state, checks);
    if (!corrected) throw new Error("The checks gave no estimate.");
    const { estimate, lower, upper } = corrected;
    return { state, checks, estimate: { ...count.estimate, estimate, lower, upper } };
  };
}
