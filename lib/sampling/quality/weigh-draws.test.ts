import { describe, expect, it } from "vitest";

import { runCount } from "@/lib/simulation/run-count";
import { buildScoredPopulation, seedFor } from "@/test/builders/scored-population";

import { createPlan, getDesign } from "../methods";
import { estimateRelabelled } from "./relabel";
import { weighDraws } from "./weigh-draws";

const { population, predicate } = buildScoredPopulation({ prevalence: 0.3 });
const METHODS = ["adaptive", "lss", "srs", "ssp", "ssn", "lws", "qlsc"] as const;

describe.each(METHODS)("the weights of %s", (method) => {
  it.each([
    { budget: 200 },
    { budget: 200, version: 1 },
    { budget: 400, precision: { kind: "documents", margin: 1 } as const },
  ])("are what changing each call does to the estimate, with %j", ({ version, ...options }) => {
    const plan = { ...createPlan({ method, confidence: 0.95, ...options }), ...(version && { version }) };
    const { state, estimate } = runCount({ plan, population, predicate, seed: seedFor(method) });
    const weighed = weighDraws(state, getDesign(plan).estimate(state)!);
    expect(weighed).toHaveLength(options.budget);
    for (const { draw, weight } of weighed.filter((_, at) => at % 7 === 0)) {
      const flipped = estimateRelabelled(state, (each) => (each.outcome === "relevant") !== (each === draw))!;
      expect(Math.abs(flipped.estimate - estimate.estimate)).toBeCloseTo(weight, 7);
    }
  });
});

it.each([1, 2])("weighs an uncertainty round of lss version %i, wherever the count stops", (version) => {
  const plan = createPlan({
    method: "lss",
    version,
    budget: 200,
    confidence: 0.95,
    settings: { uncertaintySampling: true },
  });
  const { state: whole } = runCount({ plan, population, predicate, seed: seedFor("uncertainty") });
  expect(whole.rounds.map(({ role }) => role)).toContain("uncertainty");
  for (const at of whole.rounds.keys()) {
    const state = { ...whole, rounds: whole.rounds.slice(0, at + 1) };
    const estimate = getDesign(plan).estimate(state)!;
    const relevant = weighDraws(state, estimate).filter(({ draw }) => draw.outcome === "relevant");
    expect(relevant.reduce((total, { weight }) => total + weight, 0)).toBeCloseTo(estimate.estimate, 7);
  }
});
