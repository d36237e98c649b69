/** How a round's reviews are shared among the piles and the scores, so that recall's interval is narrowest. */
import { chooseSamplingRate } from "../adaptive/sampling-rates";
import { sum } from "../allocate-sample";
import { countDrawn } from "../count-state";
import type { CountState } from "../design";
import { PRODUCED } from "./piles";

const LEAST_HORIZON = 600;
const PRODUCED_SHARE = 0.1;

/** Some undrawn documents of one pile, in groups of a size and a probability of relevance. */
export interface Forecast {
  pile: number;
  sizes: number[];
  rates: number[];
}

export interface Shares {
  /** Each forecast's share of the round. */
  parts: number[];
  /** How densely to sample a document, compared with the others of its pile. */
  rate: (pile: number, probability: number) => number;
}

export function shareReviews(state: CountState, forecasts: readonly Forecast[]): Shares {
  const reviews = Math.max(LEAST_HORIZON, 2 * countDrawn(state));
  const [produced, withheld] = [true, false].map((isProduced) => {
    const own = forecasts.filter(({ pile }) => (pile === PRODUCED) === isProduced);
    const [sizes, rates] = [own.flatMap((each) => each.sizes), own.flatMap((each) => each.rates)];
    const share = isProduced ? PRODUCED_SHARE : 1 - PRODUCED_SHARE;
    const rate = chooseSamplingRate({ sizes, rates, reviews: share * reviews });
    const total = sum(rates.map((each, at) => sizes[at] * rate(each)));
    return (probability: number): number => (share * rate(probability)) / total;
  });
  const rate: Shares["rate"] = (pile, probability) => (pile === PRODUCED ? produced : withheld)(probability);
  return {
    parts: forecasts.map(({ pile, sizes, rates }) =>
      sum(rates.map((each, at) => sizes[at] * rate(pile, each))),
    ),
    rate,
  };
}
