/** A count's result. Its page, the event that finishes it and its report all get it from here. */
import {
  type CheckDesign,
  type CheckedEstimate,
  type Checks,
  estimateChecked,
  type Figure,
} from "@/lib/sampling/checks";
import type { CountState, Estimate } from "@/lib/sampling/design";
import { getDesign } from "@/lib/sampling/methods";
import { findAtLeast } from "@/lib/sampling/one-sided";
import { measureValidation, type ValidationResult } from "@/lib/sampling/validation";
import type { LoggedResult } from "./count-events";

export interface CountResult {
  /** Corrected, once the count's checks are all made. */
  result: Estimate;
  /** From the calls in force, before any check. */
  asCalled: Estimate;
  /** The one-sided statement, if the plan asked for it. */
  atLeast: number | null;
  checked: { checks: Checks; correction: CheckedEstimate } | null;
  /** Null for a plain count. */
  validation: ValidationResult | null;
}

export function pickFigures(figures: Figure): Figure;
export function pickFigures(figures: Figure | null | undefined): Figure | null;
export function pickFigures(figures: Figure | null | undefined): Figure | null {
  return figures ? { estimate: figures.estimate, lower: figures.lower, upper: figures.upper } : null;
}

/** The result of a count with checks. Even a census has an interval then, unless every call was checked. */
export function correctResult(asCalled: Estimate, { estimate, lower, upper }: Figure): Estimate {
  const interval = asCalled.interval === "census" && lower < upper ? "score" : asCalled.interval;
  return { ...asCalled, estimate, lower, upper, interval };
}

/**
 * The checks that correct the result: all of them, or none. A figure that moved with each check would tell a
 * checker what the reviewer had said.
 */
export function findCorrectingChecks(checks: {
  design: CheckDesign | null | undefined;
  outcomes: Checks["outcomes"];
  isWaived: boolean;
}): Checks | null {
  const { design, outcomes, isWaived } = checks;
  return design?.picks.every(({ index }) => outcomes.has(index)) && !isWaived ? { design, outcomes } : null;
}

/** Null while too little is reviewed. The figures that a final count has `logged` stand in for those worked out. */
export function assembleResult(
  state: CountState,
  checks: Checks | null,
  logged?: LoggedResult,
): CountResult | null {
  const asCalled = logged ?? getDesign(state.plan).estimate(state);
  if (!asCalled) return null;
  const correction = checks && estimateChecked(state, checks);
  const validation = logged?.validation ?? measureValidation(state, correction && checks);
  if (!correction)
    return { result: asCalled, asCalled, atLeast: findAtLeast(state), checked: null, validation };
  return {
    result: correctResult(asCalled, logged?.checked ?? correction),
    asCalled,
    atLeast: findAtLeast(state, (each) => estimateChecked(each, checks)),
    checked: { checks, correction },
    validation,
  };
}

export function writeLoggedResult({ asCalled, checked, validation }: CountResult): LoggedResult {
  return {
    ...asCalled,
    ...(checked && { checked: pickFigures(checked.correction) }),
    ...(validation && { validation }),
  };
}
