import { countDrawn, countDrawsLeft } from "./count-state";
import type { CountState } from "./design";

const SMALLEST_ROUND = 50;
const GROWTH = 0.25;

/** Rounds grow with the sample, so any count takes few of them. A short last one joins the one before. */
export function sizeRound(drawn: number, left: number): number {
  const size = Math.max(SMALLEST_ROUND, Math.floor(drawn * GROWTH));
  return left - size < SMALLEST_ROUND / 2 ? left : size;
}

export function sizeNextRound(state: CountState): number {
  return sizeRound(countDrawn(state), countDrawsLeft(state));
}
