/** Seeded simulations, small enough for every build. bench/accuracy measures the same on real collections. */
import { describe, expect, it } from "vitest";

import { createScorer } from "@/lib/scoring";
import { runCountWithTeam } from "@/lib/simulation/review-team";
import { simulate, type SimulationOptions } from "@/lib/simulation/simulate";
import { covers, summarizeRuns } from "@/lib/simulation/summarize-runs";
import { buildScoredPopulation } from "@/test/builders/scored-population";
import { buildCorpus, generateTexts } from "@/test/builders/text-population";

import { createPlan, getDesign, type PlanOptions } from "./methods";

const RUNS = 300;

/** Fails at three standard errors of bias, or of coverage below the stated level. */
function measure(
  options: Partial<PlanOptions>,
  world: Pick<SimulationOptions, "population" | "predicate" | "carryOut">,
) {
  const plan = createPlan({ method: "adaptive", budget: 200, confidence: 0.95, ...options });
  const summary = summarizeRuns(simulate({ ...world, plan, runs: RUNS, seed: "coverage" }), plan.confidence);
  const { confidence, precision } = plan;
  expect(summary.coverage).toBeGreaterThan(
    confidence - 3 * Math.sqrt((confidence * (1 - confidence)) / RUNS),
  );
  if (!precision) expect(Math.abs(summary.bias)).toBeLessThan(3 * summary.biasError);
  return summary;
}

describe("adaptive", () => {
  const world = buildScoredPopulation({ size: 3000 });

  it("is unbiased and covers with the real scorer, and beats a random sample", () => {
    const { texts, labels } = generateTexts({ size: 1500, prevalence: 0.2 });
    const population = {
      size: texts.length,
      scorer: createScorer({ corpus: buildCorpus(texts), settings: {} }),
    };
    const { gain, width } = measure({}, { population, predicate: (index) => labels[index] });
    expect(gain).toBeGreaterThan(1.5);
    expect(width).toBeLessThan(0.8);
  });

  it("is unbiased and covers when the scorer is sure of the opposite of the truth", () => {
    const scores = Float64Array.from({ length: 3000 }, (_, index) =>
      world.predicate(index) ? 0.001 : (index % 10) / 10,
    );
    const scorer = () => ({
      scores,
      probability: (score: number) => score,
      heldOutScores: () => new Float64Array(),
    });
    measure({}, { ...world, population: { size: 3000, scorer } });
  });

  it.each([0.9, 0.99])("covers at %d confidence", (confidence) => {
    measure({ confidence }, world);
  });

  it("covers at 0.2% prevalence", () => {
    measure({ budget: 300 }, buildScoredPopulation({ size: 5000, prevalence: 0.002 }));
  });

  it("covers when most of the collection is reviewed", () => {
    measure({ budget: 240 }, buildScoredPopulation({ size: 300, prevalence: 0.3, hidden: 0.3 }));
  });

  it.each([
    { kind: "documents", margin: 70 },
    { kind: "relative", margin: 0.25 },
  ] as const)("covers when it stops at a margin in $kind", (precision) => {
    expect(measure({ budget: 2000, precision }, world).meanReviews).toBeLessThan(600);
  });

  it("covers, live too, with 20 reviewers who are slower on relevant documents", () => {
    const live: boolean[] = [];
    measure(
      { budget: 300 },
      {
        ...world,
        carryOut: (count) =>
          runCountWithTeam(count, {
            reviewers: 20,
            slowdown: 3,
            onDecision(state, decisions) {
              const estimate = decisions % 100 === 50 && getDesign(state.plan).estimate(state);
              if (estimate) live.push(covers(estimate, world.trueCount));
            },
          }),
      },
    );
    expect(live.length).toBeGreaterThan(2 * RUNS);
    expect(live.filter(Boolean).length / live.length).toBeGreaterThan(0.925);
  });
});

describe("srs", () => {
  it("is unbiased, covers, and is the baseline of gain and width", () => {
    const { gain, width } = measure({ method: "srs" }, buildScoredPopulation({ size: 3000 }));
    expect(Math.abs(gain - 1)).toBeLessThan(0.25);
    expect(Math.abs(width - 1)).toBeLessThan(0.03);
  });
});
