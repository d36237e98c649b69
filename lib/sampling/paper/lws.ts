import type { DesignInput, RoundDesign } from "../design";
import { bandByProbability, learn } from "./learning";

const PROBABILITY_FLOOR = 0.1;
/** Each level's probabilities lie within this ratio, which makes 43 levels under the lowest floor allowed. */
const LEVEL_RATIO = 1.25;

/**
 * Draws in proportion to the probability of relevance, or to the floor if that is more. Probabilities are
 * rounded to their level's mean, so that anyone can redraw from the membership, without the scorer.
 */
export function weighByScore(round: RoundDesign, input: DesignInput): RoundDesign {
  const learned = learn(input);
  if (!learned) return round;
  const floor = input.state.plan.settings.probabilityFloor ?? PROBABILITY_FLOOR;
  const thresholds: number[] = [];
  for (let threshold = floor; threshold < 1; threshold *= LEVEL_RATIO) thresholds.push(threshold);
  const strata = bandByProbability(round.membership, learned.probabilities, thresholds).map(
    ({ size, scoreBand }) => ({ size, sampleSize: 0, scoreBand, measure: Math.max(floor, scoreBand.mean) }),
  );
  return { ...round, selection: "weighted", strata };
}
