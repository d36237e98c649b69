/** How densely to sample documents of each probability, so that the count's interval is narrowest. */
import { sum } from "../allocate-sample";

/** The square of the normal quantile at 95%. The draws are the same at every confidence level. */
const CRITICAL_SQUARE = 3.84;
const FLOORS = { lowest: 0.25, highest: 12, step: 1.2 };
/** The share of a count's reviews that can be spent on relevant documents, to take them out of later rounds. */
const FINDING_SHARE = 0.15;

interface Groups {
  sizes: readonly number[];
  rates: readonly number[];
  reviews: number;
}

/**
 * Neyman's rule with a floor, for documents in groups of a size and a probability. The upper end lies about
 * 3.84 times the heaviest weight above the estimate even if nothing is found there, so the floor is the one
 * that gives the narrowest interval after `reviews` reviews. It gives a probability's relative sampling rate.
 */
export function chooseSamplingRate(options: Groups): (rate: number) => number {
  return planSampling(options).rate;
}

/** That rate, and the width in documents that it is forecast to give. */
export function planSampling(options: Groups): { rate: (rate: number) => number; width: number } {
  const { sizes, rates, reviews } = options;
  // While relevant documents are few, even a sure one is worth a review: it is then known in every later round.
  const expected = sum(rates.map((rate, at) => rate * sizes[at]));
  const sureness = 1 - Math.min(1, (FINDING_SHARE * reviews) / expected);
  const deviate = (rate: number): number => Math.sqrt(rate * (1 - sureness * rate));
  const deviations = rates.map(deviate);
  const meanDeviation = sum(deviations.map((deviation, at) => deviation * sizes[at])) / sum(sizes);

  function forecastWidth(floor: number): number {
    let [shares, spread] = [0, 0];
    deviations.forEach((deviation, at) => {
      shares += sizes[at] * Math.max(deviation, floor);
      spread += (sizes[at] * deviation * deviation) / Math.max(deviation, floor);
    });
    const squaredMargin = (CRITICAL_SQUARE * spread * shares) / reviews;
    const allowance = (CRITICAL_SQUARE * shares) / (2 * reviews * floor);
    return allowance + Math.sqrt(allowance * allowance + squaredMargin) + Math.sqrt(squaredMargin);
  }

  let best = { floor: 1, width: Infinity };
  for (let multiple = FLOORS.lowest; multiple < FLOORS.highest; multiple *= FLOORS.step) {
    const floor = multiple * meanDeviation;
    const width = forecastWidth(floor);
    if (width < best.width) best = { floor, width };
  }
  return { rate: (rate) => Math.max(deviate(rate), best.floor), width: best.width };
}
