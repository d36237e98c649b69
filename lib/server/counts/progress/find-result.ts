import type { Count } from "@/generated/prisma/client";
import { correctResult } from "@/lib/record/correct-result";
import { type CheckedEstimate, type Checks, estimateChecked } from "@/lib/sampling/checks";
import type { Estimate } from "@/lib/sampling/design";
import { getDesign } from "@/lib/sampling/methods";
import { findAtLeast } from "@/lib/sampling/one-sided";
import { findFinishedChecks } from "@/lib/server/checks/read-checks";
import type { StoredState } from "../load-count-state";

export interface CountResult {
  /** Corrected, once the count's checks are all made. */
  result: Estimate;
  atLeast: number | null;
  checked: { checks: Checks; correction: CheckedEstimate } | null;
}

/** Null while too little is reviewed. */
export function findResult(count: Count, state: StoredState): CountResult | null {
  const asCalled = getDesign(state.plan).estimate(state);
  if (!asCalled) return null;
  const checks = findFinishedChecks(count, state);
  const correction = checks && estimateChecked(state, checks);
  if (!correction) return { result: asCalled, atLeast: findAtLeast(state), checked: null };
  return {
    result: correctResult(asCalled, correction),
    atLeast: findAtLeast(state, (each) => estimateChecked(each, checks)),
    checked: { checks, correction },
  };
}
