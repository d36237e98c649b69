import { describe, expect, it } from "vitest";

import { runCount, startCount } from "@/lib/simulation/run-count";
import { buildScoredPopulation, seedFor } from "@/test/builders/scored-population";

import { countDrawn } from "./count-state";
import { equivalentRandomSample } from "./equivalent-random-sample";
import { estimateHistory } from "./estimate-history";
import { forecastPlan } from "./forecast-plan";
import { forecastReviews } from "./forecast-reviews";
import { createPlan, getDesign } from "./methods";
import { meetsPrecision } from "./precision";
import { exactInterval } from "./proportion-intervals";

const { population, predicate } = buildScoredPopulation();
const precision = { kind: "documents", margin: 60 } as const;
const plan = createPlan({ method: "adaptive", budget: 3000, confidence: 0.95, precision });
const design = getDesign(plan);
const { state, estimate } = runCount({ plan, population, predicate, seed: seedFor(1) });
const cutAfter = (rounds: number) => ({ ...state, rounds: state.rounds.slice(0, rounds) });

describe("stopping at a precision", () => {
  it("stops at the end of the first round that meets the margin", () => {
    const met = state.rounds.map((_, at) => meetsPrecision(design.estimate(cutAfter(at + 1))!, precision));
    expect(met.indexOf(true)).toBe(state.rounds.length - 1);
    expect((estimate.upper - estimate.lower) / 2).toBeLessThanOrEqual(60);
  });

  it("draws ahead of open draws only while the margin is far", () => {
    const openLast = (rounds: number) => {
      const copy = structuredClone(cutAfter(rounds));
      copy.rounds.at(-1)!.draws.at(-1)!.outcome = null;
      return design.readiness(copy);
    };
    expect([openLast(2), openLast(state.rounds.length)]).toEqual(["ready", "waiting"]);
  });

  it("runs to the cap when nothing relevant turns up under a relative margin", () => {
    const capped = { ...plan, budget: 200, precision: { kind: "relative", margin: 0.1 } as const };
    const count = runCount({ plan: capped, population, predicate: () => false, seed: seedFor(1) });
    expect(countDrawn(count.state)).toBe(200);
    expect(forecastReviews(count.state)).toEqual({ reviewsLeft: 0, capped: true });
  });

  it("forecasts the reviews left", () => {
    expect(forecastReviews(startCount({ plan, population, seed: seedFor(1) }).state)).toBeNull();
    expect(forecastReviews(state)).toEqual({ reviewsLeft: 0, capped: false });
    const early = cutAfter(state.rounds.length - 3);
    const ratio = (countDrawn(early) + forecastReviews(early)!.reviewsLeft) / countDrawn(state);
    expect(ratio).toBeGreaterThan(0.7);
    expect(ratio).toBeLessThan(1.7);
  });
});

describe("forecastPlan", () => {
  const options = { populationSize: 1e7, prevalence: 0.5, confidence: 0.95, budget: 10_000 };

  it("gives the customary 2,401 documents for 2% at 95%, and fewer with a scorer", () => {
    const margin = { kind: "documents", margin: 200_000 } as const;
    const { reviews } = forecastPlan({ ...options, method: "adaptive", precision: margin });
    expect(Math.abs(reviews.high - 2401)).toBeLessThan(6);
    expect(reviews.low).toBeLessThan(1200);
  });

  it("gives the margin of a budget, and says when the cap comes first", () => {
    expect(forecastPlan({ ...options, method: "srs", budget: 1537 }).margin.high / 1e7).toBeCloseTo(0.025, 3);
    expect(forecastPlan({ ...options, method: "srs", budget: 1e7 }).margin).toEqual({ low: 0, high: 0 });
    expect(forecastPlan({ ...options, method: "srs", precision }).capped).toBe(true);
  });

  it("warns of a budget too small for the guessed prevalence, and suggests one that would do", () => {
    const thin = { ...options, method: "adaptive", prevalence: 0.002, budget: 600 } as const;
    const { expectedRelevant, suggestedBudget } = forecastPlan(thin).tooFew!;
    expect(expectedRelevant).toBeCloseTo(1.2);
    const raised = forecastPlan({ ...thin, budget: suggestedBudget });
    expect(raised.tooFew).toBeNull();
    expect(raised.margin.low / 20_000).toBeCloseTo(0.5, 2);
    expect(forecastPlan({ ...thin, prevalence: 0.02 }).tooFew).toBeNull();
    expect(forecastPlan({ ...thin, populationSize: 500 }).tooFew).toBeNull();
  });
});

it.each([0, 20, 200])("finds the random sample of 400 behind an interval with %i relevant", (relevant) => {
  const bounds = exactInterval({ size: 100_000, sampled: 400, relevant, confidence: 0.95 });
  const result = { estimate: relevant * 250, ...bounds };
  expect(equivalentRandomSample({ populationSize: 100_000, estimate: result, confidence: 0.95 })).toBe(400);
});

it("charts the estimate as it stood after each number of reviews", () => {
  const total = countDrawn(state);
  const history = estimateHistory(state, total);
  const { lower, upper } = design.estimate(cutAfter(3))!;
  expect(history.find(({ reviews }) => reviews === 90)).toMatchObject({ lower, upper });
  expect(history.at(-1)).toMatchObject({ reviews: total, estimate: estimate.estimate });
  expect(estimateHistory(state, 10)).toHaveLength(10);
});
