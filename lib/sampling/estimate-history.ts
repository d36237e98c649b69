import type { CountState, Estimate } from "./design";
import { getDesign } from "./methods";

export interface HistoryPoint extends Pick<Estimate, "estimate" | "lower" | "upper"> {
  /** The reviews done at this point. */
  reviews: number;
}

/**
 * The estimate after evenly spaced numbers of reviews, in serving order. The last point is the current one. Each is
 * worked out only when asked for, so that a server can attend to reviewers in between.
 */
export function* traceHistory(state: CountState, points: number): Generator<HistoryPoint> {
  const design = getDesign(state.plan);
  const total = state.rounds.flatMap(({ draws }) => draws).filter(({ outcome }) => outcome !== null).length;
  const steps = Math.min(points, total);
  for (let step = 1; step <= steps; step++) {
    const reviews = Math.round((total * step) / steps);
    const result = design.estimate(reviews === total ? state : rewind(state, reviews));
    if (result) yield { reviews, estimate: result.estimate, lower: result.lower, upper: result.upper };
  }
}

export function estimateHistory(state: CountState, points: number): HistoryPoint[] {
  return [...traceHistory(state, points)];
}

function rewind(state: CountState, reviews: number): CountState {
  let left = reviews;
  const rounds = [];
  for (const round of state.rounds) {
    if (left <= 0) break;
    if (left >= round.draws.length) {
      for (const { outcome } of round.draws) if (outcome !== null) left--;
      rounds.push(round);
      continue;
    }
    const draws = round.draws.map((draw) =>
      draw.outcome === null || left-- > 0 ? draw : { ...draw, outcome: null },
    );
    rounds.push({ ...round, draws });
  }
  return { ...state, rounds };
}
