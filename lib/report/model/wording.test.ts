import fc from "fast-check";
import { expect, test } from "vitest";
import { writeResult } from "./wording";

test.each([
  [
    { estimate: 1912, lower: 1611.9, upper: 3614.2 },
    100_000,
    ["1,910", "1,610 to 3,620", "1.9%", "1.6% to 3.7%"],
  ],
  [{ estimate: 0, lower: 0, upper: 183.2 }, 1_000_000, ["0", "0 to 184", "0.000%", "0.000% to 0.019%"]],
  [{ estimate: 1, lower: 1, upper: 1 }, 3, ["1", "1 to 1", "33.3%", "33.3% to 33.3%"]],
  [{ estimate: 0, lower: 0, upper: 0 }, 1, ["0", "0 to 0", "0.0%", "0.0% to 0.0%"]],
])("writes %j of %i", (result, size, written) => {
  expect(Object.values(writeResult(result, size))).toEqual(written);
});

test("a prevalence's written interval holds the true one", () => {
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  fc.assert(
    fc.property(share, share, fc.integer({ min: 1, max: 5_000_000 }), (one, other, size) => {
      fc.pre(one !== other);
      const [lower, upper] = [Math.min(one, other), Math.max(one, other)];
      const { prevalenceInterval } = writeResult(
        { estimate: lower * size, lower: lower * size, upper: upper * size },
        size,
      );
      const [least, most] = prevalenceInterval.split(" to ").map(parseFloat);
      expect(least).toBeLessThanOrEqual(100 * lower + 1e-8);
      expect(most).toBeGreaterThanOrEqual(100 * upper - 1e-8);
    }),
    { seed: 1 },
  );
});
