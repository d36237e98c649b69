import fc from "fast-check";
import { describe, expect, it } from "vitest";

import { scoreInterval } from "./score-interval";

const cell = (size: number, sampled: number, relevant: number, weight = 1) => ({
  size,
  sampled,
  relevant,
  weight,
});

const anyCell = fc
  .tuple(fc.integer({ min: 1, max: 300 }), fc.nat(1e6), fc.nat(300), fc.integer({ min: 1, max: 100 }))
  .map(([sampled, rest, relevant, weight]) =>
    cell(sampled + rest, sampled, Math.min(sampled, relevant), weight / 100),
  );

describe("scoreInterval", () => {
  it.each([
    [0, [cell(10000, 400, 20)], 500, 328.6, 753.8],
    [12, [cell(90000, 200, 0), cell(8000, 150, 9), cell(2000, 100, 71)], 1912, 1611.9, 3614.2],
    [0, [cell(97541, 199, 2)], 980.3, 268.8, 3507.3],
    [0, [cell(5000, 100, 0)], 0, 0, 183.2],
  ])("matches reference case %#", (known, cells, estimate, lower, upper) => {
    expect(scoreInterval({ known, cells, confidence: 0.95 })).toEqual({
      estimate: expect.closeTo(estimate, 1),
      lower: expect.closeTo(lower, 1),
      upper: expect.closeTo(upper, 1),
    });
  });

  // The lower ends solve the one-proportion skewness-corrected score equation, by SciPy's root finder.
  it.each([
    [cell(10000, 400, 20), 320.1, 753.8],
    [cell(97541, 199, 2), 174.6, 3507.3],
    [cell(5000, 100, 0), 0, 183.2],
  ])("moves only the end that skew calls for: case %#", (only, lower, upper) => {
    expect(scoreInterval({ known: 0, cells: [only], confidence: 0.95, guardSkew: true })).toMatchObject({
      lower: expect.closeTo(lower, 1),
      upper: expect.closeTo(upper, 1),
    });
  });

  it("gives a fully reviewed cell no variance", () => {
    expect(scoreInterval({ known: 2, cells: [cell(10, 10, 3)], confidence: 0.95 })).toEqual({
      estimate: 5,
      lower: 5,
      upper: 5,
    });
  });

  it("holds its estimate, stays within the population and widens with the confidence", () => {
    const property = fc.property(fc.array(anyCell, { minLength: 1, maxLength: 8 }), (cells) => {
      const [narrow, wide] = [0.9, 0.99].map((confidence) =>
        scoreInterval({ known: 0, cells, confidence, guardSkew: confidence > 0.9 }),
      );
      const most = cells.reduce((total, { size, weight }) => total + size * weight, 0);
      const rising = [0, wide.lower, narrow.lower, narrow.estimate, narrow.upper, wide.upper, most];
      return rising.every((value, at) => at === 0 || value >= rising[at - 1] - 1e-6);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
