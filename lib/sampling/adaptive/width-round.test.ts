import { describe, expect, it } from "vitest";

import { runCountWithTeam } from "@/lib/simulation/review-team";
import { runCount, startCount } from "@/lib/simulation/run-count";
import { buildScoredPopulation, seedFor } from "@/test/builders/scored-population";
import { generateTexts, populateTexts, spell } from "@/test/builders/text-population";

import { createPlan } from "../methods";
import { chooseSamplingRate } from "./sampling-rates";

const plan = createPlan({ method: "adaptive", budget: 200, confidence: 0.95 });
const seed = seedFor("width");
const { texts, labels } = generateTexts({ size: 1000, prevalence: 0.03 });
const question = `Is it about ${spell(0)} or ${spell(1)}?`;

it.each(["adaptive", "lss"] as const)(
  "%s stratifies round one by the question, from version 2",
  async (method) => {
    async function listRates(version: number, asked: string) {
      const versioned = createPlan({ ...plan, method, version, budget: 400 });
      const population = await populateTexts(versioned, texts, asked);
      const { strata } = startCount({ plan: versioned, population, seed }).drawNext()!;
      return strata.map(({ size, sampleSize }) => sampleSize / size);
    }
    const rates = await listRates(2, question);
    expect(rates.at(-1)).toBeGreaterThan(2 * rates[0]);
    expect(await listRates(1, question)).toHaveLength(1);
    expect(await listRates(2, "Is this document relevant?")).toHaveLength(1);
  },
);

describe("documents without text", () => {
  async function count(every: number, asked: string) {
    const documents = texts.map((text, index) => (index % every === 0 ? " \n" : text));
    const predicate = (index: number) => (index % every === 0 ? "cannot_review" : labels[index]);
    return runCount({ plan, population: await populateTexts(plan, documents, asked), predicate, seed }).state;
  }

  it.each([question, ""])("are the last stratum of every round, and all of it, asked %j", async (asked) => {
    const { rounds } = await count(10, asked);
    expect(rounds[0].strata.at(-1)!.size).toBe(100);
    for (const { strata, draws } of rounds) {
      expect(strata.at(-1)).toMatchObject({ name: "No text" });
      expect(strata.at(-1)!.sampleSize).toBeGreaterThan(0);
      for (const { index, stratum } of draws) expect(stratum === strata.length - 1).toBe(index % 10 === 0);
    }
  });

  it("stay among the others while they are few", async () => {
    const { rounds } = await count(100, question);
    expect(rounds.flatMap(({ strata }) => strata).some(({ name }) => name)).toBe(false);
  });
});

it("samples the lowest scores more evenly the thinner the collection is", () => {
  const lowShare = (top: number) => {
    const rate = chooseSamplingRate({ sizes: [1e6, top], rates: [0.0001, 0.5], reviews: 600 });
    return (1e6 * rate(0.0001)) / (1e6 * rate(0.0001) + top * rate(0.5));
  };
  expect(lowShare(2000)).toBeGreaterThan(0.85);
  expect(lowShare(200_000)).toBeLessThan(0.6);
});

it("draws less far ahead of 20 reviewers than version 1, and leaves none of them without a document", () => {
  function follow(version: number) {
    let leastOpen = Infinity;
    const { state } = runCountWithTeam(
      { ...buildScoredPopulation(), plan: createPlan({ ...plan, version, budget: 600 }), seed },
      {
        reviewers: 20,
        slowdown: 3,
        onDecision({ rounds }, decisions) {
          const drawn = rounds.flatMap(({ draws }) => draws).length;
          if (drawn < 600) leastOpen = Math.min(leastOpen, drawn - decisions);
        },
      },
    );
    const last = state.rounds.at(-1)!;
    return { ahead: 600 - last.sampleSize - last.trainedOn.length, leastOpen };
  }
  expect(follow(1).ahead).toBe(99);
  expect(follow(2).ahead).toBeLessThan(60);
  expect(follow(2).leastOpen).toBeGreaterThanOrEqual(39);
});
