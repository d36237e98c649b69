import { countDrawn, countDrawsLeft, countOpen } from "./count-state";
import type { CountState, Design, Estimate, Precision, Readiness } from "./design";

/** A round is drawn ahead of open draws only if the margin looks this many times the drawn reviews away. */
const DRAW_AHEAD_FACTOR = 1.25;

/** Half the interval's width over the margin asked for: at most 1 once the precision is met. */
function marginRatio({ estimate, lower, upper }: Estimate, { kind, margin }: Precision): number {
  if (upper === lower) return 0;
  return (upper - lower) / 2 / (kind === "relative" ? margin * Math.max(0, estimate) : margin);
}

export function meetsPrecision(estimate: Estimate, precision: Precision): boolean {
  return marginRatio(estimate, precision) <= 1;
}

/** The reviews in all at which the margin would be met, if width falls with the root of the reviews. */
export function projectReviews(estimate: Estimate, precision: Precision, populationSize: number): number {
  const { reviews } = estimate;
  const ratio = marginRatio(estimate, precision);
  const unlimited = (ratio * ratio * reviews) / Math.max(1e-9, 1 - reviews / populationSize);
  return Number.isFinite(unlimited) ? unlimited / (1 + unlimited / populationSize) : populationSize;
}

/** For a design that runs in rounds. A precision is checked only when every drawn round is complete. */
export function checkRoundReadiness(state: CountState, estimateState: Design["estimate"]): Readiness {
  if (countDrawsLeft(state) === 0) return "drawn";
  const { precision } = state.plan;
  if (precision === null || state.rounds.length === 0) return "ready";
  const estimate = estimateState(state);
  if (estimate === null) return countOpen(state) === 0 ? "ready" : "waiting";
  if (countOpen(state) === 0) return meetsPrecision(estimate, precision) ? "drawn" : "ready";
  const needed = projectReviews(estimate, precision, state.populationSize);
  return needed > DRAW_AHEAD_FACTOR * countDrawn(state) ? "ready" : "waiting";
}
