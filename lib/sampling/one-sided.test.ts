import { expect, it } from "vitest";

import { runCount } from "@/lib/simulation/run-count";
import { seedFor } from "@/test/builders/scored-population";

import { createPlan } from "./methods";
import { findAtLeast } from "./one-sided";

function count(oneSided: boolean) {
  let calls = 0;
  return runCount({
    plan: createPlan({ method: "srs", budget: 100, confidence: 0.95, oneSided }),
    population: { size: 1_000_000, scorer: () => null },
    predicate: () => calls++ < 10,
    seed: seedFor("one-sided"),
  });
}

it("gives the one-sided Clopper-Pearson bound of 10 in 100, which is 5.526%", () => {
  const { state, estimate } = count(true);
  expect(Math.abs(findAtLeast(state)! - 55_263)).toBeLessThan(5);
  expect(Math.abs(estimate.lower - 49_005)).toBeLessThan(5);
});

it("says nothing, and adds nothing to the plan, unless it was asked for", () => {
  const { state } = count(false);
  expect(findAtLeast(state)).toBeNull();
  expect(state.plan).not.toHaveProperty("oneSided");
});

it("is refused where it would mean nothing", () => {
  const options = { budget: 100, confidence: 0.95, oneSided: true };
  expect(() => createPlan({ ...options, method: "qlcc" })).toThrow("no interval");
  expect(() => createPlan({ ...options, method: "srs", confidence: 0.5 })).toThrow("at least 0.75");
});
