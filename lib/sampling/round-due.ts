import type { Plan } from "./design";

/** Enough draws to keep a small team busy while the next round is designed. */
const MIN_RESERVE = 5;

/** How far a count's open draws will last. */
export interface Supply {
  /** Open draws that nobody holds. */
  waiting: number;
  /** People who hold an open draw. */
  reviewers: number;
  /** Rounds drawn so far. */
  rounds: number;
}

/**
 * Whether the queue is low enough to draw the next round, for the app and the simulated team alike. A later
 * round learns from more labels, and most of all early in a count, so from version 2 the reserve starts small.
 * Each reviewer also holds two documents beyond the one on screen, which outlast a round's design.
 */
export function isRoundDue(
  { version }: Pick<Plan, "version">,
  { waiting, reviewers, rounds }: Supply,
): boolean {
  const reserve = version === 1 ? 2 * reviewers : Math.min(2 * reviewers, rounds);
  return waiting <= Math.max(MIN_RESERVE, reserve);
}
