import { countDrawn, countDrawsLeft } from "./count-state";
import type { CountState } from "./design";

/** The first rounds are short, because the first labels teach a scorer the most. */
const OPENING_ROUND = 30;
const OPENING_REVIEWS = 90;
const SMALLEST_LATER_ROUND = 50;
const GROWTH = 0.25;
const SMALLEST_LAST_ROUND = 25;

/** Rounds grow with the sample, so any count takes few of them. A short last one joins the one before. */
export function sizeRound(drawn: number, left: number): number {
  const size =
    drawn < OPENING_REVIEWS ? OPENING_ROUND : Math.max(SMALLEST_LATER_ROUND, Math.floor(drawn * GROWTH));
  return left - size < SMALLEST_LAST_ROUND ? left : size;
}

export function sizeNextRound(state: CountState): number {
  return sizeRound(countDrawn(state), countDrawsLeft(state));
}
