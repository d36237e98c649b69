import { expect, it } from "vitest";

import { summarizeRuns } from "./summarize-runs";

it("summarises runs against a simple random sample of as many reviews", () => {
  const runs = [
    { estimate: 90, lower: 80, upper: 100, reviews: 100 },
    { estimate: 130, lower: 110, upper: 150, reviews: 100 },
  ];
  expect(summarizeRuns({ documents: 1000, trueCount: 100, runs }, 0.95)).toEqual({
    meanReviews: 100,
    bias: 10,
    biasError: 20,
    gain: expect.closeTo((1000 * 1000 * 0.1 * 0.9 * 900) / (100 * 999) / 500, 9),
    coverage: 0.5,
    meanWidth: 30,
    // SciPy's expected Clopper-Pearson width, times sqrt(1 - n/N).
    width: expect.closeTo(30 / 119.322, 4),
  });
});
