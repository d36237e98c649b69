import { describe, expect, it } from "vitest";

import { ALREADY_DRAWN, type RoundDesign } from "./design";
import { drawRound } from "./draw-round";
import { deriveSeed } from "./random";

const RUNS = 3000;
const design: RoundDesign = {
  number: 2,
  role: "estimation",
  selection: "stratified",
  sampleSize: 4,
  strata: [
    { size: 6, sampleSize: 1, measure: 1 },
    { size: 4, sampleSize: 3, measure: 6 },
  ],
  trainedOn: [],
  membership: Uint8Array.of(0, 1, 0, ALREADY_DRAWN, 0, 1, 1, 0, 0, 1, 0),
};

const repeat = (round: RoundDesign) =>
  Array.from({ length: RUNS }, (_, run) => drawRound(round, deriveSeed("draws", String(run))));

function expectShare(count: number, chance: number) {
  expect(Math.abs(count / RUNS - chance)).toBeLessThanOrEqual(4 * Math.sqrt((chance * (1 - chance)) / RUNS));
}

describe("drawRound", () => {
  it.each([
    ["stratified", [1 / 6, 3 / 4]],
    ["simple", [0.4, 0.4]],
  ] as const)("draws each document of a %s round with the chance that it states", (selection, chances) => {
    const samples = repeat({ ...design, selection });
    expect(samples.every((draws) => new Set(draws.map(({ index }) => index)).size === 4)).toBe(true);
    design.membership.forEach((stratum, index) => {
      const draws = samples.flat().filter((draw) => draw.index === index);
      expectShare(draws.length, chances[stratum] ?? 0);
      expect(draws.every((draw) => draw.stratum === stratum && draw.probability === chances[stratum])).toBe(
        true,
      );
    });
  });

  it("gives no stratum away by a draw's place in the queue", () => {
    const samples = repeat(design);
    for (let place = 0; place < 4; place++) {
      expectShare(samples.filter((draws) => draws[place].stratum === 0).length, 1 / 4);
    }
  });

  it("draws a weighted round step by step, in proportion to the measure that is left", () => {
    const samples = repeat({ ...design, selection: "weighted" });
    expectShare(samples.filter(([first]) => first.index === 1).length, 6 / 30);
    const both = samples.filter(([first, second]) => first.stratum === 1 && second.stratum === 0);
    expectShare(both.length, (24 / 30) * (6 / 24));
    expect(both[0].slice(0, 2).map(({ probability }) => probability)).toEqual([6 / 30, 1 / 24]);
  });

  it("names a stratum whose size is not that of its membership", () => {
    const strata = [design.strata[0], { size: 5, sampleSize: 3 }];
    expect(() => drawRound({ ...design, strata }, deriveSeed("", ""))).toThrow(
      "Stratum 2 of round 2 has 4 members, not 5.",
    );
  });
});
