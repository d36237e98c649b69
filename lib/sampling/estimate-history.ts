import type { CountState, Estimate } from "./design";
import { getDesign } from "./methods";

export interface HistoryPoint extends Pick<Estimate, "estimate" | "lower" | "upper"> {
  /** The reviews done at this point. */
  reviews: number;
}

/** The estimate after evenly spaced numbers of reviews, in serving order. The last point is the current one. */
export function estimateHistory(state: CountState, points: number): HistoryPoint[] {
  const design = getDesign(state.plan);
  const total = state.rounds.flatMap(({ draws }) => draws).filter(({ outcome }) => outcome !== null).length;
  const steps = Math.min(points, total);
  return Array.from({ length: steps }, (_, step) => Math.round((total * (step + 1)) / steps)).flatMap(
    (reviews) => {
      const result = design.estimate(reviews === total ? state : rewind(state, reviews));
      return result ? [{ reviews, estimate: result.estimate, lower: result.lower, upper: result.upper }] : [];
    },
  );
}

function rewind(state: CountState, reviews: number): CountState {
  let left = reviews;
  const rounds = [];
  for (const round of state.rounds) {
    if (left <= 0) break;
    const draws = round.draws.map((draw) =>
      draw.outcome === null || left-- > 0 ? draw : { ...draw, outcome: null },
    );
    rounds.push({ ...round, draws });
  }
  return { ...state, rounds };
}
