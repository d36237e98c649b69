import type { CountState } from "@/lib/sampling/design";
import type { Bounds } from "@/lib/sampling/score-interval";

import { covers } from "../summarize-runs";

/**
 * The count as a manager leaves it who stops at the first round whose interval clears a figure. With the true
 * count as that figure, cleared on either side, no rule for stopping makes the interval wrong more often.
 */
export function stopWhenSuited(
  state: CountState,
  figure: number,
  watch: (state: CountState) => Bounds | null,
): CountState {
  for (let rounds = 1; rounds < state.rounds.length; rounds++) {
    const stopped = { ...state, rounds: state.rounds.slice(0, rounds) };
    const bounds = watch(stopped);
    if (bounds && !covers(bounds, figure)) return stopped;
  }
  return state;
}
