/** The coverage of each method's default interval where it is hardest to keep, on made-up scores. */
import type { Precision } from "@/lib/sampling/design";
import { createPlan } from "@/lib/sampling/methods";
import { simulate } from "@/lib/simulation/simulate";
import { summarizeRuns } from "@/lib/simulation/summarize-runs";
import { buildScoredPopulation } from "@/test/builders/scored-population";

const METHODS = ["lss", "ssp", "ssn", "lws", "qlsc"] as const;
const SIZE = 6000;
const RUNS = 1000;

const CASES: Record<string, { prevalence: number; budget: number; precision?: Precision; paper?: true }> = {
  "0.2% relevant": { prevalence: 0.002, budget: 400 },
  "2% relevant": { prevalence: 0.02, budget: 400 },
  "30% relevant": { prevalence: 0.3, budget: 400 },
  "10% relevant, stop at ±100": {
    prevalence: 0.1,
    budget: 3000,
    precision: { kind: "documents", margin: 100 },
  },
  "10% relevant, stop at ±25%": {
    prevalence: 0.1,
    budget: 3000,
    precision: { kind: "relative", margin: 0.25 },
  },
  "0.2% relevant, unguarded": { prevalence: 0.002, budget: 400, paper: true },
  "2% relevant, unguarded": { prevalence: 0.02, budget: 400, paper: true },
};

export function measureCoverage(): Record<string, string | number>[] {
  return Object.entries(CASES).map(([name, { prevalence, paper, ...options }]) => {
    const world = buildScoredPopulation({ size: SIZE, prevalence });
    const coverages = METHODS.map((method) => {
      const plan = createPlan({
        method,
        version: 1,
        confidence: 0.95,
        settings: { unguarded: paper },
        ...options,
      });
      return [method, summarizeRuns(simulate({ ...world, plan, runs: RUNS, seed: name }), 0.95).coverage];
    });
    return { case: name, ...Object.fromEntries(coverages) };
  });
}
