import { describe, expect, it } from "vitest";
import { runCount } from "@/lib/simulation/run-count";
import { covers } from "@/lib/simulation/summarize-runs";
import { buildScoredPopulation, seedFor } from "@/test/builders/scored-population";
import { sum } from "../allocate-sample";
import type { Outcome } from "../design";
import { createPlan } from "../methods";
import type { MethodName } from "../settings";
import { estimateIfUnreviewableRelevant, estimateSubgroup, overturnEffect } from ".";

const world = buildScoredPopulation({ size: 2000, prevalence: 0.2 });
const count = (
  method: MethodName,
  run: number,
  predicate: (index: number) => boolean | Outcome = world.predicate,
) =>
  runCount({
    ...world,
    predicate,
    plan: createPlan({ method, budget: 240, confidence: 0.95 }),
    seed: seedFor(run),
  });
const everyIndex = Array.from({ length: 2000 }, (_, index) => index);

describe.each(["adaptive", "srs", "lss", "ssn", "lws", "qlsc"] as const)("%s", (method) => {
  let counted: ReturnType<typeof count>[] | undefined;
  const counts = () => (counted ??= Array.from({ length: 120 }, (_, run) => count(method, run)));

  it.each([
    ["a large group", (index: number) => index % 3 === 0],
    ["a small group", (index: number) => index % 50 === 0],
    ["one document", (index: number) => index === 7],
    ["a group that the scorer misses", (index: number) => index >= 360 && index < 700],
  ])("covers and is unbiased for %s", (_, isMember) => {
    const truth = everyIndex.filter((index) => isMember(index) && world.predicate(index)).length;
    const parts = counts().map(({ state }) => estimateSubgroup(state, ({ index }) => isMember(index))!);
    expect(parts.filter((part) => covers(part, truth)).length / parts.length).toBeGreaterThanOrEqual(0.9);
    const errors = parts.map(({ estimate }) => estimate - truth);
    expect(Math.abs(sum(errors))).toBeLessThan(3.5 * Math.hypot(...errors));
  });

  it("has parts that add up to the total", () => {
    const [{ state, estimate }] = counts();
    const parts = [0, 1, 2].map(
      (part) => estimateSubgroup(state, ({ index }) => index % 3 === part)!.estimate,
    );
    expect(sum(parts)).toBeCloseTo(estimate.estimate, 6);
  });

  it("covers the shift that a second review of everything would make", () => {
    const isFlipped = (index: number) => index % (world.predicate(index) ? 10 : 40) === 0;
    const trueShift = sum(everyIndex.filter(isFlipped).map((index) => (world.predicate(index) ? -1 : 1)));
    const effects = counts()
      .slice(0, 60)
      .map(({ state }) => {
        const checked = state.rounds.flatMap(({ draws }) => draws).filter((_, at) => at % 3 === 0);
        const reviews = checked.map(({ index, outcome }) => {
          const second: Outcome = world.predicate(index) !== isFlipped(index) ? "relevant" : "not_relevant";
          return { index, first: outcome!, second };
        });
        return overturnEffect(state, reviews)!;
      });
    expect(effects.filter((effect) => covers(effect, trueShift)).length / 60).toBeGreaterThanOrEqual(0.9);
    const errors = effects.map(({ shift }) => shift - trueShift);
    expect(Math.abs(sum(errors))).toBeLessThan(3.5 * Math.hypot(...errors));
  });
});

it("keeps a group's figures within what is certain", () => {
  const { state } = count("adaptive", 0);
  const { index } = state.rounds[0].draws.find(({ outcome }) => outcome === "relevant")!;
  const alone = (size: number) => estimateSubgroup(state, (draw) => draw.index === index, size);
  expect(alone(1)).toEqual({ estimate: 1, lower: 1, upper: 1, reviewed: 1, relevant: 1 });
  expect(alone(3)).toMatchObject({ lower: 1, upper: 3 });
  expect(estimateSubgroup(state, () => false, 5)).toMatchObject({ estimate: 0, lower: 0, upper: 5 });
  expect(estimateSubgroup({ ...state, rounds: [] }, () => true)).toBeNull();
});

it("counts what could not be reviewed as relevant, beside the headline", () => {
  const { state, estimate } = count("srs", 0, (index) =>
    index >= 1800 ? "cannot_review" : world.predicate(index),
  );
  const unreviewable = state.rounds.flatMap(({ draws }) => draws).filter(({ index }) => index >= 1800).length;
  expect(estimateIfUnreviewableRelevant(state)!.estimate).toBeCloseTo(
    estimate.estimate + (2000 * unreviewable) / 240,
    9,
  );
});

it("weighs an overturn by what its draw stands for", () => {
  const { state } = count("lss", 0);
  const { strata, draws } = state.rounds.at(-1)!;
  const negatives = draws.filter(({ outcome }) => outcome === "not_relevant");
  const weightOf = (draw: (typeof draws)[0]) => strata[draw.stratum].size / strata[draw.stratum].sampleSize;
  const byWeight = negatives.toSorted((a, b) => weightOf(a) - weightOf(b));
  const [light, heavy] = [byWeight[0], byWeight.at(-1)!];
  const [lightShift, heavyShift] = [light, heavy].map((flipped) => {
    const reviews = negatives.map(({ index }) => ({
      index,
      first: "not_relevant" as const,
      second: index === flipped.index ? ("relevant" as const) : ("not_relevant" as const),
    }));
    return overturnEffect(state, reviews)!.shift;
  });
  expect(heavyShift / lightShift).toBeCloseTo(weightOf(heavy) / weightOf(light), 9);
  expect(heavyShift).toBeGreaterThan(1.3 * lightShift);
  expect(overturnEffect(state, [])).toBeNull();
});
