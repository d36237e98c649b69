import { describe, expect, it } from "vitest";

import { makeChecks, withErrorsAndChecks } from "@/lib/simulation/checks/check-count";
import { stopWhenSuited } from "@/lib/simulation/checks/stop-when-suited";
import { decide, runCount, startCount } from "@/lib/simulation/run-count";
import { covers } from "@/lib/simulation/summarize-runs";
import { buildScoredPopulation, seedFor } from "@/test/builders/scored-population";

import type { CountState } from "../design";
import { createPlan, getDesign } from "../methods";
import { criticalValue } from "../score-interval";
import { estimateAtAnyStop, raiseConfidence } from "./any-stop";

const { population, predicate, trueCount } = buildScoredPopulation({
  size: 2000,
  prevalence: 0.3,
  hidden: 0.5,
});
const usual = (state: CountState) => getDesign(state.plan).estimate(state);

function measureCoverage(states: CountState[], watch: typeof usual | typeof estimateAtAnyStop) {
  return (
    states.filter((state) => covers(watch(stopWhenSuited(state, trueCount, watch))!, trueCount)).length /
    states.length
  );
}

describe("the interval for any stop", () => {
  it("lies just outside Robbins's boundary", () => {
    // sqrt((1 + 50 / n) ln((1 + n / 50) / 0.05²)), by hand.
    for (const [reviews, boundary] of [
      [30, 4.151],
      [600, 3.0445],
      [2400, 3.1765],
    ]) {
      const excess = criticalValue(raiseConfidence(0.95, reviews)) - boundary;
      expect(excess).toBeGreaterThan(0);
      expect(excess).toBeLessThan(0.01);
    }
  });

  it.each(["adaptive", "srs"] as const)(
    "holds for a manager who extends %s by 25 reviews until it suits, as the usual one does not",
    (method) => {
      const states = Array.from({ length: 120 }, (_, run) => {
        const plan = createPlan({ method, budget: 50, confidence: 0.95 });
        const count = startCount({ plan, population, seed: seedFor(run) });
        for (; plan.budget <= 400; plan.budget += 25) {
          for (const draw of count.drawNext()!.draws) draw.outcome = decide(predicate, draw.index);
        }
        return count.state;
      });
      expect(measureCoverage(states, usual)).toBeLessThan(0.92);
      expect(measureCoverage(states, estimateAtAnyStop)).toBeGreaterThanOrEqual(0.945);
    },
  );

  it("holds for a count that is stopped on the calls and then checked", () => {
    const plan = createPlan({ method: "adaptive", budget: 300, confidence: 0.95 });
    const held = Array.from({ length: 80 }, (_, run) => {
      const seed = seedFor(run);
      const whole = withErrorsAndChecks({ missRate: 0.1, falseRate: 0.02 })({
        plan,
        population,
        predicate,
        seed,
      });
      const state = stopWhenSuited(whole.state, trueCount, usual);
      return covers(
        estimateAtAnyStop(state, makeChecks({ state, seed, size: 40, checker: predicate }))!,
        trueCount,
      );
    });
    expect(held.filter(Boolean).length).toBeGreaterThanOrEqual(76);
  });

  it("is exact for a census, and absent for a method without an interval", () => {
    const finish = (method: "srs" | "qlcc", budget: number) =>
      runCount({
        plan: createPlan({ method, budget, confidence: 0.95 }),
        population,
        predicate,
        seed: seedFor(1),
      }).state;
    expect(estimateAtAnyStop(finish("srs", 2000))).toMatchObject({ lower: trueCount, upper: trueCount });
    expect(estimateAtAnyStop(finish("qlcc", 100))).toBeNull();
  });
});
