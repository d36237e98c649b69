import fc from "fast-check";
import { expect, test } from "vitest";
import { describeFinding, roundFigures } from "./finding";

test("the sentence rounds to what the interval supports", () => {
  const result = { estimate: 1912, lower: 1611.9, upper: 3614.2, interval: "score" as const };
  expect(describeFinding({ result, populationSize: 100_000, confidence: 0.95 })).toEqual({
    claim: "About 1,910 of 100,000 documents are relevant",
    interval: "95% interval 1,610 to 3,620",
  });
});

test("a census is exact", () => {
  const result = { estimate: 1, lower: 1, upper: 1, interval: "census" as const };
  expect(describeFinding({ result, populationSize: 1, confidence: 0.95 }).claim).toBe(
    "Exactly 1 of 1 document is relevant",
  );
});

test("a census is not exact when some documents could not be reviewed", () => {
  const result = { estimate: 0, lower: 0, upper: 0, interval: "census" as const };
  expect(describeFinding({ result, populationSize: 22, confidence: 0.95, cannotReview: 8 })).toEqual({
    claim: "At least 0 of 22 documents are relevant",
    interval: "8 could not be reviewed, so there may be up to 8",
  });
});

test("rounding never narrows the interval, nor leaves the population", () => {
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 5_000_000 }), fc.tuple(share, share, share), (size, shares) => {
      const [lower, estimate, upper] = shares.map((each) => each * size).sort((a, b) => a - b);
      const rounded = roundFigures({ estimate, lower, upper }, size);
      expect(rounded.lower).toBeLessThanOrEqual(Math.min(lower + 1e-4, rounded.estimate));
      expect(rounded.upper).toBeGreaterThanOrEqual(Math.max(upper - 1e-4, rounded.estimate));
      expect(rounded.upper).toBeLessThanOrEqual(size);
    }),
    { seed: 1, numRuns: 500 },
  );
});
