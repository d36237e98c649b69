import { countDrawn, countDrawsLeft, countOpen } from "./count-state";
import type { CountState } from "./design";
import { getDesign } from "./methods";
import { projectReviews } from "./precision";
import { sizeRound } from "./round-size";

export interface ReviewForecast {
  /** Reviews still to do, the open draws included. */
  reviewsLeft: number;
  /** The cap is likely to come before the margin. */
  capped: boolean;
}

/** The reviews left. Under a precision this is a forecast, and null until there is an estimate to go by. */
export function forecastReviews(state: CountState): ReviewForecast | null {
  const { plan, populationSize } = state;
  const open = countOpen(state);
  const left = countDrawsLeft(state);
  if (plan.precision === null) return { reviewsLeft: open + left, capped: false };
  const estimate = getDesign(plan).estimate(state);
  if (estimate === null) return null;

  // A count stops only at the end of a round.
  const needed = projectReviews(estimate, plan.precision, populationSize);
  const drawn = countDrawn(state);
  let further = 0;
  while (further < left && drawn + further < needed) further += sizeRound(drawn + further, left - further);
  return { reviewsLeft: open + further, capped: needed > plan.budget };
}
