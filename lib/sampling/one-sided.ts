import type { CountState } from "./design";
import { getDesign } from "./methods";
import type { Bounds } from "./score-interval";

/**
 * The whole number in "at least 480, with 95% confidence": the lower end of the interval that leaves all the
 * error below it. Null unless the plan asked for it, or while there is no estimate.
 */
export function findAtLeast(
  state: CountState,
  estimateState: (state: CountState) => Pick<Bounds, "lower"> | null = getDesign(state.plan).estimate,
): number | null {
  const { plan } = state;
  if (!plan.oneSided) return null;
  const bounds = estimateState({ ...state, plan: { ...plan, confidence: 2 * plan.confidence - 1 } });
  return bounds && Math.floor(bounds.lower);
}
