/** Seeded simulations, small enough for every build. bench/validation measures the same on real collections. */
import { hash } from "node:crypto";

import { describe, expect, it } from "vitest";

import { buildPopulation } from "@/lib/scoring/build-population";
import { withErrorsAndChecks } from "@/lib/simulation/checks/check-count";
import { runCountWithTeam } from "@/lib/simulation/review-team";
import { runCount, startCount } from "@/lib/simulation/run-count";
import { simulate } from "@/lib/simulation/simulate";
import { MEASURE_NAMES, summarizeMeasure, TRUTH_KEYS } from "@/lib/simulation/validation/measure-runs";
import { buildCorpus, generateTexts, spell } from "@/test/builders/text-population";

import { sum } from "../allocate-sample";
import { ALREADY_DRAWN } from "../design";
import { createPlan, getDesign } from "../methods";
import { weighDraws } from "../quality/weigh-draws";
import { createRandom, deriveSeed } from "../random";
import { measureValidation, sizePiles, tallyPiles } from ".";

const METHODS = ["adaptive", "srs"] as const;
const { texts, labels } = generateTexts({ size: 1000, prevalence: 0.2 });
const corpus = buildCorpus(texts.map((text, index) => (index % 20 === 0 ? "" : text)));
const predicate = (index: number) => labels[index];
const seed = deriveSeed("validation", "designs");
/** A keyword review, whose withheld documents fall into a large pile, an empty one and a tiny one. */
const KEYWORDS = Uint8Array.from(texts, (text, index) =>
  [0, 1, 2].some((word) => text.includes(spell(word))) ? 0 : index < 4 ? 3 : 1,
);

async function prepare(
  method: (typeof METHODS)[number],
  budget: number,
  piles = KEYWORDS,
  sampleSizes: number[] = [],
) {
  const named = sizePiles(piles, 4).map((size, at) => ({
    name: `Pile ${at}`,
    size,
    sampleSize: sampleSizes[at],
  }));
  const target =
    labels.filter((label, index) => label && piles[index] === 0).length / labels.filter(Boolean).length;
  const validation = { piles: named, target: Math.min(0.999, target + 0.001) };
  const plan = createPlan({ method, budget, confidence: 0.95, validation });
  const source = { size: texts.length, readCorpus: () => corpus, readField: async () => [] };
  return {
    plan,
    predicate,
    seed,
    population: await buildPopulation({ plan, groupBy: null, hints: {}, source, piles }),
  };
}

describe.each(METHODS)("%s", { timeout: 120_000 }, (method) => {
  it.each([
    ["faultless reviewers", 200, {}],
    ["erring reviewers and checks", 100, { missRate: 0.1, falseRate: 0.03, checks: 40 }],
  ])("is unbiased and covers with %s, and rarely meets a target that is missed", async (_, runs, errors) => {
    const simulation = simulate({
      ...(await prepare(method, 120)),
      runs,
      carryOut: withErrorsAndChecks(errors),
    });
    const slack = 2 * Math.sqrt((0.95 * 0.05) / runs);
    for (const name of MEASURE_NAMES) {
      const summary = summarizeMeasure(
        simulation.runs.map((run) => run[name]),
        simulation[TRUTH_KEYS[name]]!,
      )!;
      expect(summary.coverage, name).toBeGreaterThan(0.95 - slack);
      expect(Math.abs(summary.bias), name).toBeLessThan((3 * summary.rootMeanSquaredError) / Math.sqrt(runs));
    }
    expect(simulation.runs.filter(({ verdict }) => verdict === "met").length / runs).toBeLessThan(
      0.05 + slack,
    );
  });

  it("keeps each stratum inside its pile, and its estimate a weighted sum of the calls, for any partition", async () => {
    const random = createRandom(seed, "partitions");
    for (let trial = 0; trial < 12; trial++) {
      const ends = [0, 1, 2].map(() => [0, 1, 3, 40, 500, 1000][random.integer(6)]);
      const piles = Uint8Array.from(texts, (_, index) => ends.filter((end) => index >= end).length);
      const budget = [8, 31, 200, 990, 2000][trial % 5];
      const options = await prepare(method, budget, piles);
      const { state, estimate } = runCount(options);
      for (let rounds = 0; rounds < state.rounds.length; rounds += 4) {
        const before = { ...state, rounds: state.rounds.slice(0, rounds) };
        const { strata, membership } = getDesign(state.plan).designRound({
          ...options,
          state: before,
          lastMembership: null,
        });
        expect(
          membership.every((at, index) => at === ALREADY_DRAWN || strata[at].pile === piles[index]),
        ).toBe(true);
      }
      const result = measureValidation(state)!;
      expect(sum(result.sample.map(({ drawn }) => drawn))).toBe(Math.min(budget, 1000));
      expect(result.anyStop).toBe(false);
      expect(JSON.parse(JSON.stringify(result))).toEqual(result);
      expect(result.found.estimate + result.missed.estimate).toBeCloseTo(estimate.estimate);
      if (budget !== 200) continue;
      const calls = weighDraws(state, estimate).map(
        ({ draw, weight }) => weight * Number(predicate(draw.index)),
      );
      expect(sum(calls)).toBeCloseTo(estimate.estimate);
    }
  });

  it("serves the piles in an order that gives none away", async () => {
    const options = await prepare(method, 60);
    const places = Array.from({ length: 60 }, (_, run) => {
      const { draws } = startCount({ ...options, seed: deriveSeed(seed, `${run}`) }).drawNext()!;
      return draws.flatMap(({ index }, at) => (KEYWORDS[index] === 0 ? [at / (draws.length - 1)] : []));
    }).flat();
    expect(sum(places) / places.length).toBeCloseTo(0.5, 1);
  });

  it("has a provisional result while a team works", async () => {
    const live: boolean[] = [];
    const { state } = runCountWithTeam(await prepare(method, 120), {
      reviewers: 5,
      slowdown: 3,
      onDecision(now, decisions) {
        if (decisions === 1) expect(measureValidation(now)).toBeNull();
        if (decisions === 100) live.push(measureValidation(now)!.provisional);
      },
    });
    expect([...live, measureValidation(state)!.provisional]).toEqual([true, false]);
  });
});

it("draws the typed sizes exactly, and keeps their proportions when extended", async () => {
  const count = startCount(await prepare("srs", 1, KEYWORDS, [37, 101, 0, 50]));
  const drawAll = () => {
    while (count.drawNext());
    return tallyPiles(count.state).map(({ drawn }) => drawn);
  };
  const tiny = sizePiles(KEYWORDS, 4)[3];
  expect(drawAll()).toEqual([37, 101, 0, tiny]);
  count.state.plan = createPlan({ ...count.state.plan, budget: 276 + tiny });
  expect(drawAll()).toEqual([74, 202, 0, tiny]);
  expect(count.state.plan.validation?.plannedReviews).toBe(138 + tiny);
});

it("refuses piles that are not the plan's", async () => {
  const { plan } = await prepare("srs", 60);
  const source = { size: texts.length, readCorpus: () => corpus, readField: async () => [] };
  const options = { plan, groupBy: null, hints: {}, source };
  await expect(buildPopulation(options)).rejects.toThrow("needs each document's pile");
  await expect(buildPopulation({ ...options, piles: new Uint8Array(1000) })).rejects.toThrow("the plan says");
});

/** A bundle must verify for ever. If this fails, do not update it: keep the old behaviour and add a version. */
it("replays version 1 of a validation", async () => {
  const replays = [];
  for (const method of METHODS) {
    const { state } = runCount(await prepare(method, 300));
    const rounds = hash("sha256", JSON.stringify(state.rounds)).slice(0, 16);
    replays.push(
      [rounds, ...Object.values(measureValidation(state)!.recall!).map((share) => share.toFixed(5))].join(
        " ",
      ),
    );
  }
  expect(replays).toMatchInlineSnapshot(`
    [
      "f5a7f68f4cdaafc6 0.59752 0.52584 0.65475",
      "2b802670e06aafaf 0.60657 0.52790 0.68337",
    ]
  `);
});
