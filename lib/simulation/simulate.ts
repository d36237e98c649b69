import { countDrawn } from "@/lib/sampling/count-state";
import { deriveSeed } from "@/lib/sampling/random";

import { type CountOptions, type FinishedCount, decide, runCount } from "./run-count";
import type { Simulation } from "./summarize-runs";
import { measureTruth, readValidation } from "./validation/measure-runs";

export interface SimulationOptions extends CountOptions {
  /** Any text; each run's seed is derived from it. */
  seed: string;
  runs: number;
  /** How one count is carried out; by default, round after round. */
  carryOut?: (options: CountOptions) => FinishedCount;
  onProgress?: (runsDone: number) => void;
}

/** Repeats a count on a population whose labels are known. */
export function simulate(options: SimulationOptions): Simulation {
  const { plan, population, predicate, carryOut = runCount } = options;
  let trueCount = 0;
  for (let index = 0; index < population.size; index++) {
    if (decide(predicate, index) === "relevant") trueCount++;
  }
  const runs = Array.from({ length: options.runs }, (_, run) => {
    const seed = deriveSeed(options.seed, `run/${run}`);
    const { state, estimate, checks } = carryOut({ plan, population, predicate, seed });
    options.onProgress?.(run + 1);
    const { lower, upper } = estimate;
    return {
      estimate: estimate.estimate,
      lower,
      upper,
      reviews: countDrawn(state),
      ...readValidation(state, checks),
    };
  });
  return { documents: population.size, trueCount, ...measureTruth(population, predicate), runs };
}
