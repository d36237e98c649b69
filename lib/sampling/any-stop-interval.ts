/**
 * An interval for a count that someone stopped or extended while they could see its estimate. A count can end only
 * at the end of a round, so the chance of a miss is spent over those ends in shares that add up to at most one
 * (Lan and DeMets, "Discrete sequential boundaries for clinical trials", 1983, with Bonferroni's bound). All the
 * intervals then hold at once, and so does whichever one is picked.
 */
import type { CountState } from "./design";
import { getDesign } from "./methods";
import type { Bounds } from "./score-interval";

/** Half of the chance is spent by the end of this round, which is about where a count of 600 reviews ends. */
const HALFWAY_ROUND = 10;

/** The level of the interval at the end of a round: at 95%, 99.55% for the first and 99.87% for the tenth. */
export function levelAtRound(confidence: number, round: number): number {
  const share = HALFWAY_ROUND / ((round + HALFWAY_ROUND) * (round + HALFWAY_ROUND - 1));
  return 1 - (1 - confidence) * share;
}

/** `estimate` is the count's own estimator unless another, such as the one corrected by checks, is given. */
export function anyStopInterval(
  state: CountState,
  estimate: (state: CountState) => Bounds | null = getDesign(state.plan).estimate,
): Bounds | null {
  const confidence = levelAtRound(state.plan.confidence, state.rounds.length);
  const bounds = estimate({ ...state, plan: { ...state.plan, confidence } });
  return bounds && { lower: bounds.lower, upper: bounds.upper };
}
