import { describe, expect, it } from "vitest";

import { exactInterval, waldInterval, wilsonInterval } from "./proportion-intervals";

describe("intervals of a simple random sample", () => {
  it.each([
    [10000, 400, 20, 0.95, 312, 756],
    [5000, 100, 0, 0.95, 0, 179],
    [50, 20, 20, 0.95, 44, 50],
    [1000000, 2401, 1200, 0.99, 473353, 526231],
    [10, 9, 3, 0.9, 3, 4],
  ])(
    "matches SciPy's hypergeometric tails: %i, %i sampled, %i relevant",
    (size, sampled, relevant, confidence, lower, upper) => {
      expect(exactInterval({ size, sampled, relevant, confidence })).toEqual({ lower, upper });
    },
  );

  it("tends to the textbook Wilson and Wald intervals in a large population", () => {
    const sample = { size: 1e9, sampled: 10_000, relevant: 100, confidence: 0.95 };
    expect(wilsonInterval(sample).lower / 1e9).toBeCloseTo(0.008229, 5);
    expect(wilsonInterval(sample).upper / 1e9).toBeCloseTo(0.012147, 5);
    expect(waldInterval(sample).lower / 1e9).toBeCloseTo(0.00805, 5);
    expect(waldInterval(sample).upper / 1e9).toBeCloseTo(0.01195, 5);
  });
});
