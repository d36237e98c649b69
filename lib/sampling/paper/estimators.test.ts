import { expect, it } from "vitest";
import type { Round } from "../design";
import { createPlan } from "../methods";
import { estimatePhase } from "./estimators";
import { scoreMeanInterval, tInterval } from "./intervals";

const toCells = (rows: number[][]) =>
  rows.map(([size, sampled, relevant]) => ({ size, sampled, relevant, weight: 1 }));

it.each([
  [[[10000, 400, 20]], 289.8, 710.2],
  [
    [
      [90000, 200, 0],
      [8000, 150, 9],
      [2000, 100, 71],
    ],
    1550.2,
    2249.8,
  ],
  [[[97541, 199, 2]], -381.8, 2342.4],
  [[[5000, 100, 0]], 0, 0],
])("the t interval of %j", (rows, lower, upper) => {
  expect(tInterval(toCells(rows), 0.95)).toEqual({
    lower: expect.closeTo(lower, 1),
    upper: expect.closeTo(upper, 1),
  });
});

it.each([
  [10000, 400, 20, 328.6, 753.8],
  [5000, 100, 0, 0, 183.2],
])(
  "the score interval of a mean is Wilson's for %d objects of two values",
  (size, sampled, hits, lower, upper) => {
    const values = Array.from({ length: sampled }, (_, at) => (at < hits ? size : 0));
    const sample = {
      values,
      range: { lower: 0, upper: size },
      unsampledShare: 1 - sampled / size,
      confidence: 0.95,
    };
    expect(scoreMeanInterval(sample)).toEqual({
      lower: expect.closeTo(lower, 1),
      upper: expect.closeTo(upper, 1),
    });
  },
);

it("Des Raj's estimate and variance are unbiased over every ordered sample of three", () => {
  const measures = [0.9, 0.5, 0.1, 0.1, 0.3];
  const labels = [true, false, true, false, true];
  const plan = createPlan({ method: "lws", budget: 3, confidence: 0.95, settings: { interval: "wald" } });
  const strata = measures.map((measure) => ({ size: 1, sampleSize: 0, measure }));
  let [mean, squaredError, meanVariance] = [0, 0, 0];
  const extend = (draws: Round["draws"], chance: number, left: number) => {
    if (draws.length === 3) {
      const { lower, upper, cells } = estimatePhase(
        [{ selection: "weighted", strata, draws } as Round],
        plan,
      )!;
      const estimate = cells.reduce((total, cell) => total + cell.contribution, 0);
      mean += chance * estimate;
      squaredError += chance * (estimate - 3) ** 2;
      meanVariance += chance * ((upper - lower) / 2 / 1.959964) ** 2;
      return;
    }
    measures.forEach((measure, index) => {
      if (draws.some((draw) => draw.index === index)) return;
      const outcome = labels[index] ? "relevant" : "not_relevant";
      const probability = measure / left;
      extend(
        [...draws, { index, stratum: index, probability, outcome }],
        chance * probability,
        left - measure,
      );
    });
  };
  extend([], 1, 1.9);
  expect(mean).toBeCloseTo(3, 9);
  expect(meanVariance).toBeCloseTo(squaredError, 5);
});
