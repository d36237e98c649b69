import type { Plan } from "./design";

/** Enough draws to keep a small team busy while the next round is designed. */
const MIN_RESERVE = 5;
const SMALLEST_TEAM = 5;
/** After these rounds, some 600 reviews, a few dozen more labels hardly improve the scorer. */
const LEARNING_ROUNDS = 10;

/** How far a count's open draws will last. */
export interface Supply {
  /** Open draws that nobody holds. */
  waiting: number;
  /** People who hold an open draw. */
  reviewers: number;
  /** Those of them who hold nothing beyond the document on their screen. */
  onLast: number;
  /** Rounds drawn so far. */
  rounds: number;
}

/**
 * Whether to draw the next round now, for the app and the simulated team alike. A later round learns from more
 * labels. So from version 2, while the scorer is young, a team's only reserve is what its reviewers hold beyond
 * their screens: the round is drawn once one of them would have nothing to go on with.
 */
export function isRoundDue({ version }: Pick<Plan, "version">, supply: Supply): boolean {
  const { waiting, reviewers, onLast, rounds } = supply;
  const isLearningTeam = version > 1 && reviewers >= SMALLEST_TEAM && rounds < LEARNING_ROUNDS;
  return isLearningTeam ? waiting < onLast : waiting <= Math.max(MIN_RESERVE, 2 * reviewers);
}
