import fc from "fast-check";
import { describe, expect, it } from "vitest";

import { ALREADY_DRAWN } from "./design";
import { deriveSeed } from "./random";
import { rankByScore } from "./rank-by-score";

const seed = deriveSeed("rank", "1");

describe("rankByScore", () => {
  it("sorts as a comparison sort does, without the objects already drawn", () => {
    const property = fc.property(fc.array(fc.tuple(fc.float({ noNaN: true }), fc.boolean())), (objects) => {
      const scores = Float64Array.from(objects, ([score]) => score + 0);
      const membership = Uint8Array.from(objects, ([, drawn]) => (drawn ? ALREADY_DRAWN : 0));
      const ranked = Float64Array.from(rankByScore({ scores, seed, membership }), (index) => scores[index]);
      expect(ranked).toEqual(scores.filter((_, index) => membership[index] === 0).sort());
    });
    fc.assert(property, { seed: 1 });
  });

  it("breaks ties by the seed, not by import order", () => {
    const scores = new Float64Array(2000);
    const order = rankByScore({ scores, seed });
    expect(Math.abs(order.subarray(0, 1000).filter((index) => index < 1000).length - 500)).toBeLessThan(50);
    expect(rankByScore({ scores, seed: deriveSeed("rank", "2") })).not.toEqual(order);
  });
});
