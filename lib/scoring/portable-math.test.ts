import fc from "fast-check";
import { expect, it } from "vitest";

import { logarithm, logistic } from "./portable-math";

it("agrees with the engine's logarithm and exponential", () => {
  const property = fc.property(fc.integer({ min: -30_000, max: 30_000 }), (thousandths) => {
    const value = thousandths / 1000;
    expect(logarithm(Math.exp(value))).toBeCloseTo(value, 11);
    expect(logistic(value) * (1 + Math.exp(-value))).toBeCloseTo(1, 10);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
