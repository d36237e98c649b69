import { countDrawn, countOpen, countRelevant } from "./count-state";
import type { CountState, Estimate } from "./design";
import type { Bounds } from "./score-interval";

/** Clips an interval to what is certain: at least the relevant ones seen, at most all but the others seen. */
export function clipToCertain({ lower, upper }: Bounds, state: CountState): Bounds {
  const least = countRelevant(state);
  const most = least + state.populationSize - (countDrawn(state) - countOpen(state));
  const clip = (value: number): number => Math.min(most, Math.max(least, value));
  return { lower: clip(lower), upper: clip(upper) };
}

/** The exact count once every object is reviewed; otherwise null. */
export function estimateCensus(state: CountState): Estimate | null {
  if (countDrawn(state) < state.populationSize || countOpen(state) > 0) return null;
  const known = countRelevant(state);
  const reviews = state.populationSize;
  return { estimate: known, lower: known, upper: known, interval: "census", reviews, known, cells: [] };
}
