import { describe, expect, it } from "vitest";

import { makeChecks, withErrorsAndChecks } from "@/lib/simulation/checks/check-count";
import { simulate } from "@/lib/simulation/simulate";
import { summarizeRuns } from "@/lib/simulation/summarize-runs";
import { buildScoredPopulation, seedFor } from "@/test/builders/scored-population";

import { sum } from "../allocate-sample";
import type { CountState, Outcome } from "../design";
import { createPlan } from "../methods";
import { estimateRelabelled } from "../quality/relabel";
import { assignChances, CERTAIN } from "./assign-chances";
import {
  type Checks,
  estimateChecked,
  estimateCheckedIfUnreviewableRelevant,
  estimateCheckedSubgroup,
  measureErrorEffect,
  pickChecks,
  proposeChecks,
  supportsChecks,
} from ".";

const METHODS = ["adaptive", "lss", "srs", "ssp", "ssn", "lws", "qlsc"] as const;
const { population, predicate, trueCount } = buildScoredPopulation({ size: 2000 });
const seed = seedFor("checks");

function count(method: (typeof METHODS)[number], budget = 200, runSeed = seed) {
  const plan = createPlan({ method, budget, confidence: 0.95 });
  return withErrorsAndChecks({ missRate: 0.2, falseRate: 0.05 })({
    plan,
    population,
    predicate,
    seed: runSeed,
  }).state;
}

/** A simple random sample whose draws are the objects from 0. */
function sample(populationSize: number, outcomes: (Outcome | null)[]): CountState {
  const sampleSize = outcomes.length;
  const draws = outcomes.map((outcome, index) => ({
    index,
    stratum: 0,
    probability: sampleSize / populationSize,
    outcome,
  }));
  const strata = [{ size: populationSize, sampleSize }];
  return {
    plan: createPlan({ method: "srs", budget: sampleSize, confidence: 0.95 }),
    populationSize,
    rounds: [
      { number: 1, role: "estimation", selection: "stratified", sampleSize, strata, trainedOn: [], draws },
    ],
  };
}

const repeat = (times: number, outcome: Outcome) => Array<Outcome>(times).fill(outcome);
/** The worked example of docs/checks.md. */
const example = sample(10_000, [...repeat(80, "relevant"), ...repeat(320, "not_relevant")]);

/** Checks that agree with the calls, but for so many of each call. */
function overturn(
  state: CountState,
  size: number,
  errors: Partial<Record<Outcome, number>>,
  to?: Outcome,
): Checks {
  const design = pickChecks({ state, seed, size });
  const left = { relevant: 0, not_relevant: 0, cannot_review: 0, ...errors };
  const outcomes = design.picks.map(({ index, stratum }): [number, Outcome] => {
    const { call } = design.strata[stratum];
    return [index, left[call]-- > 0 ? (to ?? (call === "relevant" ? "not_relevant" : "relevant")) : call];
  });
  return { design, outcomes: new Map(outcomes) };
}

describe("the pick", () => {
  it.each(METHODS)("takes an exact number of a count by %s, and gives every draw a chance", (method) => {
    const state = count(method);
    for (const size of [1, 2, 37, 150, 199, 200, 5000]) {
      const { picks, strata } = pickChecks({ state, seed, size });
      expect(new Set(picks.map(({ index }) => index)).size).toBe(Math.min(size, 200));
      expect(sum(strata.map((stratum) => stratum.size))).toBe(200);
      expect(sum(strata.map(({ sampleSize }) => sampleSize))).toBe(picks.length);
      const parts = assignChances({ state, size, version: 1, exempt: [] }).map((draw) => draw.parts);
      expect(sum(parts)).toBe(picks.length * CERTAIN);
      expect(parts.every((part) => Number.isInteger(part) && part >= 1 && part <= CERTAIN)).toBe(true);
    }
  });

  it("picks each draw as often as its chance says, in an order that says nothing of the call", () => {
    const state = count("adaptive", 60);
    const runs = 1500;
    const times = new Map<number, number>();
    let lead = 0;
    for (let run = 0; run < runs; run++) {
      const { picks, strata } = pickChecks({ state, seed: seedFor(run), size: 15 });
      for (const { index } of picks) times.set(index, (times.get(index) ?? 0) + 1);
      lead +=
        Number(strata[picks[0].stratum].call === "relevant") -
        Number(strata[picks[14].stratum].call === "relevant");
    }
    for (const { draw, parts } of assignChances({ state, size: 15, version: 1, exempt: [] })) {
      const chance = parts / CERTAIN;
      const error = Math.sqrt((chance * (1 - chance)) / runs);
      expect(Math.abs((times.get(draw.index) ?? 0) / runs - chance)).toBeLessThanOrEqual(4 * error);
    }
    expect(Math.abs(lead)).toBeLessThan(3 * Math.sqrt(runs / 2));
  });

  it("never picks or corrects an exempt draw", () => {
    const exempt = [...Array(390).keys()];
    const design = pickChecks({ state: example, seed, size: 100, exempt: [...exempt].reverse() });
    expect(design.exempt).toEqual(exempt);
    expect(design.picks.map(({ index }) => index).sort()).toEqual([
      390, 391, 392, 393, 394, 395, 396, 397, 398, 399,
    ]);

    const none = pickChecks({ state: example, seed, size: 100, exempt: [...Array(400).keys()] });
    const result = estimateChecked(example, { design: none, outcomes: new Map() })!;
    expect(result).toMatchObject({ ...result.asCalled, terms: [], provisional: false });
  });

  it("refuses what it cannot do", () => {
    const pick = (options: object) => () => pickChecks({ state: example, seed, size: 10, ...options });
    expect(pick({ size: 0 })).toThrow("at least 1");
    expect(pick({ size: 2.5 })).toThrow("whole number");
    expect(pick({ version: 2 })).toThrow("no version 2 of checks");
    expect(pick({ state: sample(100, ["relevant", "relevant", null]) })).toThrow("every draw has a call");
    expect(pick({ state: { ...example, plan: { ...example.plan, method: "qlcc" } } })).toThrow("no weights");
    expect([...METHODS, "qlcc", "qlac"].filter((method) => !supportsChecks({ method } as never))).toEqual([
      "qlcc",
      "qlac",
    ]);
    const emptied = { ...pickChecks({ state: example, seed, size: 10 }), picks: [] };
    expect(() => estimateChecked(example, { design: emptied, outcomes: new Map() })).toThrow(
      "No check was picked",
    );
  });
});

describe("the corrected estimate", () => {
  it("matches the worked example, as a Python program recomputed it from docs/checks.md", () => {
    const checks = overturn(example, 100, { relevant: 3, not_relevant: 2 });
    const result = estimateChecked(example, checks)!;
    expect(checks.design.picks.slice(0, 4).map(({ index, chance }) => [index, chance * CERTAIN])).toEqual([
      [38, 6565789],
      [215, 3601433],
      [207, 3601433],
      [352, 3601432],
    ]);
    const near = (value: number) => expect.closeTo(value, 6);
    expect(result).toMatchObject({
      estimate: near(2041.2806088),
      lower: near(1494.8935613),
      upper: near(2670.8030691),
      asCalled: { estimate: 2000, lower: 1627, upper: 2417 },
      missed: {
        checked: 68,
        overturned: 2,
        rate: near(0.1141069),
        lower: near(0.013363),
        upper: near(0.3208232),
      },
      falselyFlagged: {
        checked: 32,
        overturned: 3,
        rate: near(0.0240797),
        lower: near(0.0048733),
        upper: near(0.0677581),
      },
    });
  });

  it.each(METHODS)("adds up, and is the checkers' own count by %s once every draw is checked", (method) => {
    const state = count(method);
    const some = estimateChecked(state, makeChecks({ state, seed, size: 60, checker: predicate }))!;
    const terms = some.terms.map(
      ({ weight, chance, call, check }) =>
        (weight * (Number(check === "relevant") - Number(call === "relevant"))) / chance,
    );
    expect(terms.some((term) => term !== 0)).toBe(true);
    expect(some.adjustment).toBe(0);
    expect(some.asCalled.estimate + sum(terms)).toBeCloseTo(some.estimate, 8);
    expect(some.asCalled.estimate + some.missed.documents - some.falselyFlagged.documents).toBeCloseTo(
      some.estimate,
      8,
    );

    const all = estimateChecked(state, makeChecks({ state, seed, size: 200, checker: predicate }))!;
    const own = estimateRelabelled(state, ({ index }) => predicate(index))!;
    for (const key of ["estimate", "lower", "upper"] as const) expect(all[key]).toBeCloseTo(own[key], 8);
  });

  it.each(METHODS)("covers and is unbiased by %s, when reviewers miss 30% and flag 5%", (method) => {
    const plan = createPlan({ method, budget: 200, confidence: 0.95 });
    const carryOut = withErrorsAndChecks({ missRate: 0.3, falseRate: 0.05, checks: 50 });
    const summary = summarizeRuns(
      simulate({ plan, population, predicate, runs: 100, seed: method, carryOut }),
      0.95,
    );
    expect(summary.coverage).toBeGreaterThanOrEqual(0.94);
    expect(Math.abs(summary.bias)).toBeLessThan(3 * summary.biasError);
    expect(summary.meanReviews).toBe(200);
  });

  it("gives a census an interval until every document is checked", () => {
    const state = count("adaptive", 2000);
    const check = (size: number) =>
      estimateChecked(state, makeChecks({ state, seed, size, checker: predicate }))!;
    const { asCalled, lower, upper } = check(500);
    expect(asCalled.lower).toBe(asCalled.upper);
    expect([lower < trueCount, trueCount < upper, upper < asCalled.estimate + 50]).toEqual([
      true,
      true,
      true,
    ]);
    expect(check(2000)).toMatchObject({ estimate: trueCount, lower: trueCount, upper: trueCount });
  });

  it("is moved to what the checkers saw, and the adjustment says by how much", () => {
    const state = sample(10_000, [...repeat(3, "relevant"), ...repeat(397, "not_relevant")]);
    const result = estimateChecked(state, overturn(state, 30, { relevant: 3 }))!;
    const total = result.asCalled.estimate + sum(result.terms.map(({ contribution }) => contribution));
    expect(total).toBeLessThan(0);
    expect(result).toMatchObject({ estimate: 0, lower: 0, missed: { rate: null, lower: 0, upper: 1 } });
    expect(result.adjustment).toBeCloseTo(-total, 9);
  });

  it("rests on the unbroken run while checks are open", () => {
    const { design, outcomes } = overturn(example, 100, { relevant: 3, not_relevant: 2 });
    const without = (at: number) => ({ design, outcomes: new Map([...outcomes].toSpliced(at, 1)) });
    expect(estimateChecked(example, without(29))).toBeNull();
    const half = estimateChecked(example, without(50))!;
    expect(half.provisional).toBe(true);
    const chances = design.picks.slice(0, 50).map(({ index, chance }) => [index, chance / 2] as const);
    expect(new Map(half.terms.map(({ index, chance }) => [index, chance]))).toEqual(new Map(chances));
  });

  it('counts "cannot review" as not relevant from anyone, or as relevant on request', () => {
    const state = sample(1000, [
      ...repeat(20, "relevant"),
      ...repeat(10, "cannot_review"),
      ...repeat(70, "not_relevant"),
    ]);
    const read = (checks: Checks) => [
      estimateChecked(state, checks)!.estimate,
      estimateCheckedIfUnreviewableRelevant(state, checks)!.estimate,
    ];
    expect(read(overturn(state, 100, {}))).toEqual([200, 300]);
    expect(read(overturn(state, 100, { cannot_review: 4 }))).toEqual([240, 300]);
    expect(read(overturn(state, 100, { cannot_review: 4 }, "not_relevant"))).toEqual([200, 260]);
    expect(read(overturn(state, 100, { relevant: 2, not_relevant: 5 }, "cannot_review"))).toEqual([180, 350]);
  });

  it.each(["relevant", "not_relevant", "cannot_review"] as const)(
    "has no NaN when every call is %s",
    (call) => {
      const state = sample(500, repeat(40, call));
      for (const size of [1, 10, 40]) {
        for (const errors of [0, 1, 40]) {
          const result = estimateChecked(state, overturn(state, size, { [call]: errors }))!;
          const rising = [0, result.lower, result.estimate, result.upper, 500];
          expect(rising.every((value, at) => value >= (rising[at - 1] ?? 0))).toBe(true);
          for (const { lower, rate, upper } of [result.missed, result.falselyFlagged]) {
            expect(0 <= lower && lower <= (rate ?? lower) && (rate ?? upper) <= upper && upper <= 1).toBe(
              true,
            );
          }
        }
      }
    },
  );
});

describe("subgroups and the reviewers' rates", () => {
  const inGroup = (index: number) => index % 3 === 0;
  const hasTag = (index: number) => index % 5 === 0;
  // Reviewers leave the tag off a quarter of its documents.
  const tag = {
    isMember: ({ index }: { index: number }) => hasTag(index) && index % 4 !== 0,
    isMemberByChecker: ({ index }: { index: number }) => hasTag(index),
  };

  it("are covered, without bias", () => {
    const runs = Array.from({ length: 120 }, (_, run) => {
      const state = count("adaptive", 200, seedFor(run));
      const checks = makeChecks({ state, seed: seedFor(run), size: 60, checker: predicate });
      const whole = estimateChecked(state, checks)!;
      return {
        ...whole,
        group: estimateCheckedSubgroup(state, checks, {
          isMember: ({ index }) => inGroup(index),
          groupSize: 667,
        })!,
        tagged: estimateCheckedSubgroup(state, checks, tag)!,
      };
    });
    for (const [key, total] of [
      ["group", 67],
      ["tagged", 400],
    ] as const) {
      const results = runs.map((run) => ({ ...run[key], reviews: 200 }));
      const summary = summarizeRuns({ documents: 2000, trueCount: total, runs: results }, 0.95);
      expect(summary.coverage).toBeGreaterThanOrEqual(0.94);
      expect(Math.abs(summary.bias)).toBeLessThan(3 * summary.biasError);
    }
    for (const [key, rate] of [
      ["missed", 0.2],
      ["falselyFlagged", 0.05],
    ] as const) {
      expect(
        runs.filter((run) => run[key].lower <= rate && rate <= run[key].upper).length,
      ).toBeGreaterThanOrEqual(112);
      expect(sum(runs.map((run) => run[key].rate!)) / runs.length / rate).toBeCloseTo(1, 0.5);
    }
  });

  it("add up to the count when they divide it", () => {
    const state = count("adaptive");
    const checks = makeChecks({ state, seed, size: 60, checker: predicate });
    const parts = [true, false].map(
      (side) =>
        estimateCheckedSubgroup(state, checks, { isMember: ({ index }) => inGroup(index) === side })!
          .estimate,
    );
    expect(sum(parts)).toBeCloseTo(estimateChecked(state, checks)!.estimate, 8);
  });
});

describe("without checks", () => {
  it("works back from the calls to the count that would have given them", () => {
    // Of 10,000 documents, 500 relevant give 450 + 190 relevant calls; 250 give 225 + 195; 1,000 give 900 + 180.
    const effect = measureErrorEffect({ estimate: 640, lower: 420, upper: 1080 }, 10_000);
    const expected = {
      estimate: 500,
      lower: 250,
      upper: 1000,
      shift: -140,
      ifOnlyMissed: 6400 / 9,
      ifOnlyFlagged: 440 / 0.98,
    };
    for (const [key, value] of Object.entries(expected)) expect(effect[key as "shift"]).toBeCloseTo(value, 9);
    expect(effect.explainsEveryCall).toBe(false);
    expect(measureErrorEffect({ estimate: 150, lower: 90, upper: 288 }, 10_000)).toMatchObject({
      estimate: 0,
      lower: 0,
      explainsEveryCall: true,
    });
  });

  it("proposes a check for four reviews, at least 50, and no more than the reviews", () => {
    expect([20, 100, 600, 2400].map(proposeChecks)).toEqual([20, 50, 150, 600]);
  });
});
