import { describe, expect, it } from "vitest";
import { runCountWithTeam } from "@/lib/simulation/review-team";
import { decide, runCount, startCount } from "@/lib/simulation/run-count";
import { simulate } from "@/lib/simulation/simulate";
import { covers, summarizeRuns } from "@/lib/simulation/summarize-runs";
import { buildScoredPopulation, seedFor } from "@/test/builders/scored-population";
import { sum } from "../allocate-sample";
import { countDrawn } from "../count-state";
import type { CountState, Estimate, Population } from "../design";
import { createPlan, getDesign, type PlanOptions } from "../methods";
import { STRATIFIER_NAMES } from "../settings";

const METHODS = ["lss", "ssp", "ssn", "lws", "qlsc"] as const;
const world = buildScoredPopulation({ size: 2000 });
const seed = seedFor("designs");
const planFor = (method: PlanOptions["method"], options: Partial<PlanOptions> = {}) =>
  createPlan({ method, budget: 240, confidence: 0.95, ...options });
const estimateOf = (state: CountState) => getDesign(state.plan).estimate(state);
const outline = ({ rounds }: CountState) =>
  rounds.map(({ role, draws }) => `${role} ${draws.length}`).join(", ");

function reviewAll(count: ReturnType<typeof startCount>, predicate = world.predicate) {
  for (let round = count.drawNext(); round; round = count.drawNext()) {
    for (const draw of round.draws) draw.outcome = decide(predicate, draw.index);
  }
  return count.finish();
}

function expectSound({ estimate, lower, upper, known, cells }: Estimate) {
  expect(lower).toBeLessThanOrEqual(estimate);
  expect(upper).toBeGreaterThanOrEqual(estimate);
  const byFormula = cells.map(({ weight, size, relevant, sampled }) => (weight * size * relevant) / sampled);
  expect(known + sum(byFormula)).toBeCloseTo(estimate, 6);
  expect(known + sum(cells.map(({ contribution }) => contribution))).toBeCloseTo(estimate, 6);
}

function expectHonest(runs: Estimate[], trueCount: number) {
  const { bias, biasError, coverage } = summarizeRuns({ documents: 2000, trueCount, runs }, 0.95);
  expect(Math.abs(bias)).toBeLessThan(3.3 * biasError);
  expect(coverage).toBeGreaterThanOrEqual(0.91);
}

it.each([
  ["lss", {}, "training 30, pilot 30, estimation 180"],
  ["lss", { trainingShare: 0.25, pilotShare: 0.5 }, "training 60, pilot 120, estimation 60"],
  ["lss", { uncertaintySampling: true }, "training 20, uncertainty 10, pilot 30, estimation 180"],
  ["ssp", {}, "estimation 240"],
  ["ssn", {}, "pilot 60, estimation 180"],
  ["lws", {}, "training 60, estimation 180"],
  ["qlsc", {}, "training 60, estimation 180"],
  ["qlcc", {}, "training 240, estimation 0"],
  ["qlac", { uncertaintySampling: true }, "training 160, uncertainty 80, estimation 0"],
] as const)("%s with %o splits its budget", (method, settings, expected) => {
  expect(outline(runCount({ ...world, plan: planFor(method, { settings }), seed }).state)).toBe(expected);
});

describe.each(METHODS)("%s", (method) => {
  it("is unbiased and covers, when stopped after any round and when its budget is raised", () => {
    const byRound: Estimate[][] = [];
    for (let run = 0; run < 200; run++) {
      const count = startCount({ ...world, plan: planFor(method), seed: seedFor(run) });
      reviewAll(count);
      count.state.plan.budget = 400;
      const { state } = reviewAll(count);
      expect(new Set(state.rounds.flatMap(({ draws }) => draws.map(({ index }) => index))).size).toBe(400);
      state.rounds.forEach((_, at) => {
        (byRound[at] ??= []).push(estimateOf({ ...state, rounds: state.rounds.slice(0, at + 1) })!);
      });
    }
    for (const runs of byRound) expectHonest(runs, world.trueCount);
    const widths = byRound.map((runs) => sum(runs.map(({ lower, upper }) => upper - lower)));
    expect(widths.at(-1)).toBeLessThan(0.85 * widths.at(-2)!);
  });

  it("covers at 1% prevalence, half of it hidden from the scorer", () => {
    const rare = buildScoredPopulation({ size: 3000, prevalence: 0.01, hidden: 0.5 });
    const { runs, trueCount } = simulate({
      ...rare,
      plan: planFor(method, { budget: 400 }),
      runs: 150,
      seed,
    });
    expect(runs.filter((run) => covers(run, trueCount)).length / runs.length).toBeGreaterThanOrEqual(0.92);
  });

  it("has a live estimate from early on, which a late decision does not enter before its turn", () => {
    const count = startCount({ ...world, plan: planFor(method), seed });
    for (let round = count.drawNext(); round; round = count.drawNext()) {
      const late = round.draws.at(-1)!;
      round.draws.forEach((draw, at) => {
        draw.outcome = decide(world.predicate, draw.index);
        if (at !== 20 && (round.number === 1 || at % 40 !== 0)) return;
        const live = estimateOf(count.state);
        // A stratified first round needs two reviews in each stratum.
        if (method === "ssp" && !live) return;
        expectSound(live!);
        if (round.number > 1 || draw === late) return;
        late.outcome = "relevant";
        expect(estimateOf(count.state)!.cells).toEqual(live!.cells);
        late.outcome = null;
      });
    }
    expectSound(count.finish().estimate);
  });

  it("has a live estimate that covers while reviewers are three times slower on relevant objects", () => {
    const live = new Map([45, 100, 190].map((decisions) => [decisions, [] as Estimate[]]));
    const onDecision = (state: CountState, decisions: number) => {
      const estimate = live.has(decisions) && estimateOf(state);
      if (estimate) live.get(decisions)!.push(estimate);
    };
    for (let run = 0; run < 100; run++) {
      const options = { ...world, plan: planFor(method), seed: seedFor(run) };
      runCountWithTeam(options, { reviewers: 10, slowdown: 3, onDecision });
    }
    for (const runs of live.values()) {
      expect(runs.length).toBeGreaterThan(method === "ssp" ? 30 : 90);
      expect(runs.filter((run) => covers(run, world.trueCount)).length / runs.length).toBeGreaterThan(0.9);
    }
  });

  it("replays its design from the labels that it saw, and estimates from the corrected ones", () => {
    const { state, estimate } = runCount({ ...world, plan: planFor(method), seed });
    const { draws, ...designed } = state.rounds.at(-1)!;
    const seen = new Map(designed.trainedOn.map(({ index, relevant }) => [index, relevant]));
    state.rounds[0].draws.find(({ outcome }) => outcome === "not_relevant")!.outcome = "relevant";
    expect(estimateOf(state)!.estimate).toBeGreaterThan(estimate.estimate);

    const replayed = reviewAll(
      startCount({ ...world, plan: state.plan, seed }),
      (index) => seen.get(index) ?? false,
    );
    expect(replayed.state.rounds.at(-1)).toMatchObject(designed);
    expect(replayed.state.rounds.at(-1)!.draws.map(({ index }) => index)).toEqual(
      draws.map(({ index }) => index),
    );
  });

  it("stops at a precision, well short of its cap", () => {
    const precision = { kind: "documents", margin: 60 } as const;
    const plan = planFor(method, { budget: 5000, precision });
    const { state, estimate } = runCount({ ...world, plan, seed });
    expect(estimate.upper - estimate.lower).toBeLessThanOrEqual(120);
    expect(countDrawn(state)).toBeLessThan(700);
  });

  it("ends in the exact count when its budget is raised past the population", () => {
    const small = buildScoredPopulation({ size: 300, prevalence: 0.4 });
    const count = startCount({ ...small, plan: planFor(method, { budget: 200 }), seed });
    reviewAll(count, small.predicate);
    count.state.plan.budget = 1000;
    expect(reviewAll(count, small.predicate).estimate).toMatchObject({ lower: 120, upper: 120 });
  });

  it("gives a sound figure for any small population, budget and labels", () => {
    for (const size of [1, 2, 10, 21, 22, 45, 130]) {
      for (const budget of [1, 2, 19, 20, 21, 44, 129, 500]) {
        const mixed = buildScoredPopulation({ size, prevalence: 0.5 });
        for (const predicate of [mixed.predicate, () => true, () => false, () => "cannot_review" as const]) {
          const settings = {
            uncertaintySampling: budget % 2 === 0,
            trainingShare: size % 2 ? 0.7 : undefined,
          };
          const plan = planFor(method, { budget, settings });
          const { state, estimate } = runCount({ ...mixed, predicate, plan, seed });
          expectSound(estimate);
          expect(countDrawn(state)).toBe(Math.min(size, budget));
          if (predicate !== mixed.predicate)
            expect(estimate.estimate).toBeCloseTo(predicate(0) === true ? size : 0, 9);
        }
      }
    }
  });
});

describe("lss", () => {
  const common = buildScoredPopulation({ size: 2000, prevalence: 0.3, hidden: 0 });

  it.each(STRATIFIER_NAMES)("beats a simple random sample with %s", (stratifier) => {
    const plan = planFor("lss", { settings: { stratifier, strata: 3 } });
    expect(summarizeRuns(simulate({ ...common, plan, runs: 60, seed }), 0.95).gain).toBeGreaterThan(1.5);
  });

  it("waits for the pilot's labels, but not for the training's or the last few", () => {
    const count = startCount({ ...world, plan: planFor("lss"), seed });
    const draws = [count.drawNext()!, count.drawNext()!].flatMap((round) => round.draws);
    expect(count.drawNext()).toBeNull();
    for (const draw of draws.slice(2)) draw.outcome = decide(world.predicate, draw.index);
    expect(count.drawNext()?.role).toBe("estimation");
  });

  it("under-covers without its guards, which is why they are the default", () => {
    const pocket = buildScoredPopulation({ size: 3000, prevalence: 0.1, hidden: 0.15 });
    const [guarded, unguarded] = [false, true].map((off) => {
      const plan = planFor("lss", { budget: 400, settings: { unguarded: off } });
      return summarizeRuns(simulate({ ...pocket, plan, runs: 100, seed }), 0.95).coverage;
    });
    expect(guarded).toBeGreaterThan(0.9);
    expect(unguarded).toBeLessThan(0.8);
  });

  it("takes the objects nearest a toss-up in its uncertainty step", () => {
    const plan = planFor("lss", { settings: { uncertaintySampling: true } });
    const [, chosen] = runCount({ ...common, plan, seed }).state.rounds[1].strata;
    expect(chosen).toMatchObject({ size: 10, sampleSize: 10 });
    expect(chosen.scoreBand!.lowest).toBeGreaterThan(0.45);
    expect(chosen.scoreBand!.highest).toBeLessThan(0.55);
  });
});

describe("with a classifier whose calls are known", () => {
  const calling = (call: (index: number) => boolean): Population => ({
    size: 2000,
    scorer: (examples) => ({
      scores: Float64Array.from({ length: 2000 }, (_, index) => Number(call(index))),
      probability: (score) => score,
      heldOutScores: () => Float64Array.from(examples, ({ index }) => Number(call(index))),
    }),
  });
  const countWith = (plan: CountState["plan"], call: (index: number) => boolean) =>
    runCount({ ...world, population: calling(call), plan, seed });

  it.each(["qlcc", "qlac", "qlsc"] as const)("%s is exact when they are all right", (method) => {
    expect(countWith(planFor(method), world.predicate).estimate.estimate).toBeCloseTo(200, 9);
  });

  it("lws is all but exact when they are all right, as the paper argues", () => {
    const plan = planFor("lws", { budget: 80, settings: { probabilityFloor: 0.0001 } });
    expect(Math.abs(countWith(plan, world.predicate).estimate.estimate - 200)).toBeLessThan(0.5);
  });

  it("qlcc counts false positives, and qlac adjusts by their rate", () => {
    const call = (index: number) => index < 600;
    const { state, estimate } = countWith(planFor("qlcc"), call);
    const trained = state.rounds[0].draws.map(({ index }) => index);
    const [found, called] = [world.predicate, call].map((test) => trained.filter(test).length);
    expect(estimate).toMatchObject({ estimate: found + 600 - called, interval: "none" });
    const falseRate = (called - found) / (240 - found);
    const adjusted = (600 - called - falseRate * 1760) / (1 - falseRate);
    expect(countWith(planFor("qlac"), call).estimate.estimate).toBeCloseTo(found + adjusted, 9);
  });
});
