/** Simulated rolling imports: each volume is counted by itself, and the counts are added up. */
import { assembleResult } from "@/lib/record/count-result";
import { CHECKS_VERSION, type Figure, ORDINARY_ERRORS, pickChecks } from "@/lib/sampling/checks";
import { combineCounts } from "@/lib/sampling/combine-counts";
import { createPlan } from "@/lib/sampling/methods";
import { deriveSeed } from "@/lib/sampling/random";
import type { MethodName } from "@/lib/sampling/settings";
import { createErringCalls } from "@/lib/simulation/checks/erring-calls";
import { decide, runCount } from "@/lib/simulation/run-count";
import { buildScoredPopulation } from "./scored-population";

export interface Volume {
  method: MethodName;
  size: number;
  prevalence: number;
  budget: number;
  /** The share of its relevant documents that the scorer cannot see. */
  hidden?: number;
  /** With checks, its reviewers miss 10% and wrongly flag 2%, and its checkers are right. */
  checks?: number;
}

function prepareVolume({ method, budget, checks: size, ...volume }: Volume) {
  const { population, predicate: truth, trueCount } = buildScoredPopulation(volume);
  const plan = createPlan({ method, budget, confidence: 0.95 });
  function count(seed: string): Figure {
    const predicate = size
      ? createErringCalls({ truth, rates: () => ORDINARY_ERRORS, seed, name: "reviewer" })
      : truth;
    const { state, estimate } = runCount({ plan, population, predicate, seed });
    if (!size) return estimate;
    const design = pickChecks({ state, seed, size, version: CHECKS_VERSION, exempt: [] });
    const outcomes = new Map(design.picks.map(({ index }) => [index, decide(truth, index)]));
    return assembleResult(state, { design, outcomes })!.result;
  }
  return { trueCount, count };
}

/** All are shares: `bias` and `width` of the true total, and the others of the runs. */
export function simulateVolumes(volumes: Volume[], runs: number) {
  const prepared = volumes.map(prepareVolume);
  const truth = prepared.reduce((sum, { trueCount }) => sum + trueCount, 0);
  const totals = Array.from({ length: runs }, (_, run) =>
    combineCounts(prepared.map(({ count }, at) => count(deriveSeed("volumes", `${run}/${at}`)))),
  );
  const mean = (read: (total: Figure) => number | boolean) =>
    totals.reduce((sum, total) => sum + Number(read(total)), 0) / runs;
  return {
    coverage: mean(({ lower, upper }) => lower <= truth && truth <= upper),
    tooHigh: mean(({ lower }) => lower > truth),
    tooLow: mean(({ upper }) => upper < truth),
    bias: mean(({ estimate }) => estimate / truth - 1),
    width: mean(({ lower, upper }) => (upper - lower) / truth),
  };
}
