import { withFirstCalls } from "@/lib/record/first-calls";
import type { History, RecordedDraw } from "@/lib/record/history";
import type { ValidationStart } from "@/lib/record/validation-start";
import type { Checks } from "@/lib/sampling/checks";
import { type Measures, measureValidation, PRODUCED, type ValidationResult } from "@/lib/sampling/validation";

export interface ValidationStudy extends ValidationStart {
  /** Corrected by the checks, where they apply. Null if it was abandoned, or too little is reviewed. */
  result: ValidationResult | null;
  /** From the first call ever made on each draw, before any check. */
  onFirstCalls: Measures | null;
  /** From each check as it was first made; null unless one was changed. */
  onFirstChecks: Measures | null;
  /** From the checks that had been made when the rest were waived; null if they were too few. */
  onWaivedChecks: Measures | null;
}

/** Null for a plain count. */
export function studyValidation(
  history: History,
  result: ValidationResult | null,
  checks: Record<"first" | "waived", Checks | null>,
): ValidationStudy | null {
  const start = history.started.data.validation;
  if (!start) return null;
  function correctBy(made: Checks | null): Measures | null {
    const measures = result && made && measureValidation(history, made);
    return measures?.asCalled ? measures : null;
  }
  return {
    ...start,
    result,
    onFirstCalls: result && measureValidation(withFirstCalls(history)),
    onFirstChecks: correctBy(checks.first),
    onWaivedChecks: correctBy(checks.waived),
  };
}

/** A draw's pile, as its place in the plan. */
export function findPile(
  { rounds }: History,
  { round, stratum }: Pick<RecordedDraw, "round" | "stratum">,
): number {
  return rounds[round - 1]?.strata[stratum]?.pile ?? PRODUCED;
}

export function namePile({ plan }: History, pile: number): string {
  return plan.validation!.piles[pile].name;
}
