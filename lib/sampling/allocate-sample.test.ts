import fc from "fast-check";
import { describe, expect, it } from "vitest";

import { allocateSample, blendShares, sum } from "./allocate-sample";

describe("allocateSample", () => {
  it("follows the shares, and passes on what a full stratum cannot take", () => {
    expect(allocateSample({ sizes: [900, 900, 900], shares: [5, 3, 2], total: 100, minimum: 3 })).toEqual([
      50, 30, 20,
    ]);
    expect(
      allocateSample({ sizes: [10, 900, 900, 900], shares: [50, 2, 1, 0], total: 103, minimum: 3 }),
    ).toEqual([10, 60, 30, 3]);
  });

  it("always spends the total within the sizes, and keeps the minimum when it can", () => {
    const strata = fc.array(fc.tuple(fc.integer({ min: 1, max: 60 }), fc.nat(9)), {
      minLength: 1,
      maxLength: 8,
    });
    const property = fc.property(strata, fc.nat(200), fc.nat(5), (pairs, total, minimum) => {
      const sizes = pairs.map(([size]) => size);
      const parts = allocateSample({ sizes, shares: pairs.map(([, share]) => share), total, minimum });
      expect(sum(parts)).toBe(Math.min(total, sum(sizes)));
      const least = Math.min(minimum, Math.floor(total / sizes.length));
      expect(parts.every((part, at) => part <= sizes[at] && part >= Math.min(least, sizes[at]))).toBe(true);
    });
    fc.assert(property, { seed: 1 });
  });

  it("blends Neyman's shares with proportional ones", () => {
    expect(blendShares({ sizes: [300, 100], deviations: [0, 0.5], neymanShare: 0.5 })).toEqual([
      0.375, 0.625,
    ]);
    expect(blendShares({ sizes: [300, 100], deviations: [0, 0], neymanShare: 0.5 })).toEqual([0.75, 0.25]);
  });
});
