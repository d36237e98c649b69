import type { Estimate } from "./design";
import { exactInterval } from "./proportion-intervals";

/** The reviews that a simple random sample needs for an exact interval as narrow, at the estimated prevalence. */
export function equivalentRandomSample(options: {
  populationSize: number;
  estimate: Pick<Estimate, "estimate" | "lower" | "upper"> & Partial<Pick<Estimate, "interval" | "reviews">>;
  confidence: number;
}): number {
  const { populationSize: size, estimate, confidence } = options;
  if (estimate.interval === "exact" && estimate.reviews !== undefined) return estimate.reviews;
  const width = estimate.upper - estimate.lower;
  if (width <= 0) return size;
  const rate = Math.min(1, Math.max(0, estimate.estimate / size));

  // The expected number of relevant documents is rarely whole, so the width is interpolated.
  function widthAt(sampled: number): number {
    const expected = rate * sampled;
    const [below, above] = [Math.floor(expected), Math.ceil(expected)].map((relevant) => {
      const { lower, upper } = exactInterval({ size, sampled, relevant, confidence });
      return upper - lower;
    });
    return below + (above - below) * (expected % 1);
  }

  let [low, high] = [1, size];
  while (low < high) {
    const middle = Math.floor(Math.sqrt(low * high));
    if (widthAt(middle) <= width) high = middle;
    else low = middle + 1;
  }
  return low;
}
