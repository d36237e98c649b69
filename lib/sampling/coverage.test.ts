/** Seeded simulations, small enough for every build. bench/accuracy measures the same on real collections. */
import { describe, expect, it } from "vitest";

import { runCountWithTeam } from "@/lib/simulation/review-team";
import { runCount } from "@/lib/simulation/run-count";
import { simulate, type SimulationOptions } from "@/lib/simulation/simulate";
import { covers, summarizeRuns } from "@/lib/simulation/summarize-runs";
import { buildScoredPopulation } from "@/test/builders/scored-population";
import { generateTexts, populateTexts, spell } from "@/test/builders/text-population";

import { createPlan, getDesign, type PlanOptions } from "./methods";
import { findAtLeast } from "./one-sided";

const RUNS = 800;
const planFor = (options: Partial<PlanOptions> = {}) =>
  createPlan({ method: "adaptive", budget: 120, confidence: 0.95, ...options });

/** Two standard errors below the level: 93.5% for 95%, which a method that covers 91.3% reaches once in 70 seeds. */
function expectCoverage(coverage: number, level = 0.95) {
  expect(coverage, "coverage").toBeGreaterThan(level - 2 * Math.sqrt((level * (1 - level)) / RUNS));
}

const share = (held: boolean[]) => held.filter(Boolean).length / held.length;

/** Fails on too little coverage, or at three standard errors of bias. */
function measure(
  options: Partial<PlanOptions>,
  world: Pick<SimulationOptions, "population" | "predicate" | "carryOut">,
) {
  const plan = planFor(options);
  const summary = summarizeRuns(simulate({ ...world, plan, runs: RUNS, seed: "coverage" }), plan.confidence);
  expectCoverage(summary.coverage);
  if (!plan.precision) expect(Math.abs(summary.bias)).toBeLessThan(3 * summary.biasError);
  return summary;
}

const world = buildScoredPopulation({ size: 1500 });

it("refuses an interval that is known to fall short: Wald's, with five relevant documents expected", () => {
  const options = { method: "srs", budget: 50, settings: { interval: "wald" } } as const;
  expect(() => measure(options, world)).toThrow("coverage");
});

describe("adaptive", { timeout: 120_000 }, () => {
  it("is unbiased and covers with the real scorer, and beats a random sample", async () => {
    const { texts, labels } = generateTexts({ size: 800, prevalence: 0.2 });
    const population = await populateTexts(planFor(), texts, `Is it about ${spell(0)} or ${spell(1)}?`);
    const { gain, width } = measure({}, { population, predicate: (index) => labels[index] });
    expect(gain).toBeGreaterThan(1.5);
    expect(width).toBeLessThan(0.85);
  });

  it.each([1, 2])(
    "is unbiased and covers in version %i when the scorer is sure of the opposite",
    (version) => {
      const scores = Float64Array.from({ length: 1500 }, (_, index) =>
        world.predicate(index) ? 0.001 : (index % 10) / 10,
      );
      const scorer = () => ({
        scores,
        probability: (score: number) => score,
        heldOutScores: () => new Float64Array(),
      });
      measure({ version }, { ...world, population: { size: 1500, scorer } });
    },
  );

  it("covers at 90% and 99% too, and so does its one-sided statement", () => {
    const held = { 0.9: [] as boolean[], 0.99: [] as boolean[], oneSided: [] as boolean[] };
    const carryOut: SimulationOptions["carryOut"] = (options) => {
      const count = runCount(options);
      const { plan } = count.state;
      for (const confidence of [0.9, 0.99] as const) {
        const estimate = getDesign(plan).estimate({ ...count.state, plan: { ...plan, confidence } })!;
        held[confidence].push(covers(estimate, world.trueCount));
      }
      held.oneSided.push(findAtLeast(count.state)! <= world.trueCount);
      return count;
    };
    measure({ oneSided: true }, { ...world, carryOut });
    expectCoverage(share(held[0.9]), 0.9);
    expectCoverage(share(held[0.99]), 0.99);
    expectCoverage(share(held.oneSided));
  });

  it("covers at 0.2% prevalence", () => {
    measure({ budget: 200 }, buildScoredPopulation({ size: 3000, prevalence: 0.002 }));
  });

  it("covers when most of the collection is reviewed", () => {
    measure({}, buildScoredPopulation({ size: 150, prevalence: 0.3, hidden: 0.3 }));
  });

  it.each([
    { kind: "documents", margin: 65 },
    { kind: "relative", margin: 0.45 },
  ] as const)("covers when it stops at a margin in $kind", (precision) => {
    expect(measure({ budget: 1000, precision }, world).meanReviews).toBeLessThan(300);
  });

  it("covers, live too, with 20 reviewers who are slower on relevant documents", () => {
    const live: boolean[] = [];
    const carryOut: SimulationOptions["carryOut"] = (count) =>
      runCountWithTeam(count, {
        reviewers: 20,
        slowdown: 3,
        onDecision(state, decisions) {
          const estimate = decisions === 130 && getDesign(state.plan).estimate(state);
          if (estimate) live.push(covers(estimate, world.trueCount));
        },
      });
    measure({ budget: 190 }, { ...world, carryOut });
    expect(live.length).toBeGreaterThan(0.95 * RUNS);
    expectCoverage(share(live));
  });
});

describe("srs", () => {
  it("is unbiased, covers, and is the baseline of gain and width", () => {
    const { gain, width } = measure({ method: "srs" }, world);
    expect(Math.abs(gain - 1)).toBeLessThan(0.15);
    expect(Math.abs(width - 1)).toBeLessThan(0.03);
  });
});
