import type { Figure } from "@/lib/sampling/checks";
import type { Estimate } from "@/lib/sampling/design";

/** The result of a count with checks. Even a census has an interval then, unless every call was checked. */
export function correctResult(asCalled: Estimate, { estimate, lower, upper }: Figure): Estimate {
  const interval = asCalled.interval === "census" && lower < upper ? "score" : asCalled.interval;
  return { ...asCalled, estimate, lower, upper, interval };
}
