import { expect, it } from "vitest";

import { makeChecks } from "@/lib/simulation/checks/check-count";
import { runCount } from "@/lib/simulation/run-count";
import { buildScoredPopulation, seedFor } from "@/test/builders/scored-population";

import { sum } from "../allocate-sample";
import { createPlan } from "../methods";
import { rankDocuments } from "./rank-documents";
import { traceCurve } from "./trace-curve";

const { population, predicate, trueCount } = buildScoredPopulation({ size: 2000, prevalence: 0.2 });

function rank(seed: string, { budget = 200, checks = 0, call = predicate } = {}) {
  const plan = createPlan({ method: "adaptive", budget, confidence: 0.95 });
  const { state } = runCount({ plan, population, predicate: call, seed });
  const made = checks > 0 ? makeChecks({ state, seed, size: checks, checker: predicate }) : null;
  return rankDocuments({ state, checks: made, scorer: population.scorer, seed });
}

it("gives the rank from which a share stays reached, when a check takes documents back", () => {
  const finds = [
    [10, 50],
    [20, 30],
    [30, -20],
    [40, 40],
  ].map(([rank, documents]) => ({ rank, documents }));
  const curve = traceCurve(finds);
  expect([1, 50, 51, 60, 61, 100].map((share) => curve[share - 1])).toEqual([10, 10, 20, 20, 40, 40]);
});

it("ranks every document once, and is exact after a census", () => {
  const { order, chances } = rank(seedFor("ranking"))!;
  expect(new Set(order).size).toBe(2000);
  expect(chances).toEqual(chances.toSorted().reverse());
  expect(order.every((index, at) => chances[at] !== Number(!predicate(index)))).toBe(true);
  expect(rank(seedFor("ranking"), { budget: 2000 })!.curve).toEqual(
    Array.from({ length: 100 }, (_, at) => 4 * (at + 1)),
  );
});

it.each([
  ["faultless calls", {}],
  [
    "false flags that checks correct",
    { checks: 100, call: (index: number) => predicate(index) || index % 10 === 0 },
  ],
])("finds about the share that it says, from %s", (_, options) => {
  const found = Array.from({ length: 40 }, (_, run) => {
    const { order, curve } = rank(seedFor(run), options)!;
    return order.subarray(0, curve![49]).filter(predicate).length / trueCount;
  });
  expect(Math.abs(sum(found) / found.length - 0.5)).toBeLessThan(0.04);
});

it("gives nothing when the scorer has nothing to learn from", () => {
  expect(rank(seedFor("ranking"), { call: () => false })).toBeNull();
});
