import { describe, expect, it } from "vitest";

import { runCount, startCount } from "@/lib/simulation/run-count";
import { buildScoredPopulation, seedFor } from "@/test/builders/scored-population";

import { ALREADY_DRAWN, type Outcome, type Round } from "../design";
import { createPlan } from "../methods";
import { adaptive1 } from ".";
import { cutStrata } from "./cut-strata";
import { leastDeviation } from "./neyman-round";

const plan = createPlan({ method: "adaptive", budget: 600, confidence: 0.95 });
const OUTCOMES: Record<string, Outcome | null> = {
  R: "relevant",
  n: "not_relevant",
  c: "cannot_review",
  _: null,
};

/** A round from each stratum's size and its calls in drawn order. */
function buildRound(number: number, ...strata: [number, string][]): Round {
  const draws = strata.flatMap(([size, calls], stratum) =>
    [...calls].map((call, index) => ({
      index,
      stratum,
      probability: calls.length / size,
      outcome: OUTCOMES[call],
    })),
  );
  return {
    number,
    role: "estimation",
    selection: "stratified",
    sampleSize: draws.length,
    strata: strata.map(([size, calls]) => ({ size, sampleSize: calls.length })),
    trainedOn: [],
    draws,
  };
}

const estimate = (...rounds: Round[]) => adaptive1.estimate({ plan, populationSize: 1000, rounds });

describe("the adaptive estimate", () => {
  const first = buildRound(1, [1000, "RnnnncnnnR"]);

  it("is the weighted mean of the rounds' estimates", () => {
    const weights = [(10 * 5) / 60 / (1000 * 990), (10 * 15) / 70 / (990 * 980)];
    const totals = [200, 2 + 900 / 6 + (90 * 3) / 4];
    expect(estimate(first, buildRound(2, [900, "nnRnnn"], [90, "RRnR"]))?.estimate).toBeCloseTo(
      (weights[0] * totals[0] + weights[1] * totals[1]) / (weights[0] + weights[1]),
      9,
    );
  });

  it("uses only the unbroken run of each stratum, once each has two", () => {
    expect(estimate(buildRound(1, [1000, "n_nnnnnn"]))).toBeNull();
    expect(estimate(buildRound(1, [1000, "nRnn_nnn"]))).toMatchObject({ estimate: 250, reviews: 4 });
    expect(estimate(first, buildRound(2, [900, "nnnnnn"], [90, "R_RR"]))).toMatchObject({
      estimate: 200,
      reviews: 10,
    });
  });

  it("is not held up by one skipped draw in an early round", () => {
    expect(estimate(buildRound(1, [1000, "_nnR"]), buildRound(2, [996, "Rnnn"]))).toMatchObject({
      estimate: 250,
      reviews: 4,
    });
  });

  it("is never below the relevant documents already found", () => {
    const result = estimate(buildRound(1, [1000, "n".repeat(30)]), buildRound(2, [966, "nnn"], [4, "RRRR"]));
    expect(result).toMatchObject({ estimate: 4, lower: 4 });
  });
});

describe("adaptive rounds", () => {
  const { population, predicate } = buildScoredPopulation();

  it("grow, and sample the uncertain strata most heavily", () => {
    const { rounds } = runCount({ plan, population, predicate, seed: seedFor(1) }).state;
    expect(rounds.map(({ sampleSize }) => sampleSize)).toEqual([30, 30, 30, 50, 50, 50, 60, 75, 93, 132]);
    const rates = rounds[9].strata.map(({ size, sampleSize }) => sampleSize / size);
    expect(Math.max(...rates)).toBeGreaterThan(2 * rates[0]);
    expect(rates[0]).toBeGreaterThan((0.5 * 132) / population.size);
  });

  it("train on neither open draws nor those that cannot be reviewed", () => {
    const count = startCount({ plan, population, seed: seedFor(2) });
    const { draws } = count.drawNext()!;
    [..."RRnnc"].forEach((call, at) => (draws[at].outcome = OUTCOMES[call]));
    expect(count.drawNext()!.trainedOn).toEqual(
      draws.slice(0, 4).map(({ index }, at) => ({ index, relevant: at < 2 })),
    );
  });
});

describe("cutStrata", () => {
  const cut = (scores: number[], probability = (score: number) => score) => {
    const membership = Uint8Array.from(scores, (_, index) => (index === 0 ? ALREADY_DRAWN : 0));
    const scored = {
      scores: Float64Array.from(scores),
      probability,
      heldOutScores: () => new Float64Array(),
    };
    return {
      bands: cutStrata({ scored, membership, count: 6, minSize: 20, criterion: leastDeviation }),
      membership,
    };
  };
  const levels = Array.from({ length: 300 }, (_, index) => [0.01, 0.5, 0.99][index % 3]);

  it("finds plain steps in the scores, and keeps equal scores together", () => {
    const { bands, membership } = cut(levels);
    expect(bands.map(({ size }) => size)).toEqual([99, 100, 100]);
    expect([...membership]).toEqual(levels.map((_, index) => (index === 0 ? ALREADY_DRAWN : index % 3)));
  });

  it("makes one stratum under a flat curve, and none below the least size", () => {
    expect(cut(levels, () => 0.2).bands).toHaveLength(1);
    expect(cut(levels.slice(0, 39)).bands).toHaveLength(1);
  });
});
