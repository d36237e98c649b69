import { sum } from "../allocate-sample";
import type { CountState } from "../design";
import { getDesign } from "../methods";
import type { Checks } from "./check-design";
import type { Figure } from "./correct-figure";
import { estimateChecked } from "./estimate-checked";

/** The boundary is tightest at about eight times this many reviews. */
const MIXTURE_REVIEWS = 50;

export interface AnyStopInterval extends Figure {
  /** The stricter level at which the count's own interval was computed. */
  nominalConfidence: number;
}

/**
 * An interval that holds at every number of reviews at once, and so however the moment of stopping or extending
 * was chosen. Null without an estimate or an interval, and while too few checks are made.
 */
export function estimateAtAnyStop(state: CountState, checks?: Checks | null): AnyStopInterval | null {
  const design = getDesign(state.plan);
  const plain = design.estimate(state);
  if (!plain || plain.interval === "none") return null;
  const reviews = sum(plain.cells.map(({ sampled }) => sampled)) || plain.reviews;
  const confidence = raiseConfidence(state.plan.confidence, reviews);
  const strict = { ...state, plan: { ...state.plan, confidence } };
  const result = checks ? estimateChecked(strict, checks) : design.estimate(strict);
  return (
    result && {
      estimate: result.estimate,
      lower: result.lower,
      upper: result.upper,
      nominalConfidence: confidence,
    }
  );
}

/**
 * Robbins's normal mixture boundary, as the level of a single look. It spends the error over all the moments at
 * which a count could end, so it needs no list of them, which an extension would change.
 */
export function raiseConfidence(confidence: number, reviews: number): number {
  const growth = 1 + reviews / MIXTURE_REVIEWS;
  const square = (growth / (growth - 1)) * Math.log(growth / (1 - confidence) ** 2);
  // Gordon's lower bound on the two normal tails, which errs towards a wider interval.
  const tails = (Math.sqrt((2 * square) / Math.PI) * Math.exp(-square / 2)) / (1 + square);
  return 1 - Math.max(1e-12, tails);
}
