import { sum } from "@/lib/sampling/allocate-sample";
import type { Plan, Population, Round, Scorer, Scores } from "@/lib/sampling/design";
import { drawRound } from "@/lib/sampling/draw-round";
import { METHODS } from "@/lib/sampling/method-catalog";
import { createPlan, getDesign } from "@/lib/sampling/methods";
import { deriveSeed } from "@/lib/sampling/random";
import type { MethodName, MethodSettings } from "@/lib/sampling/settings";
import { decide } from "@/lib/simulation/run-count";
import { type RunResult, summarizeRuns } from "@/lib/simulation/summarize-runs";

export interface Task {
  name: string;
  population: Population;
  predicate: (index: number) => boolean;
}

export interface Variant {
  label: string;
  method: MethodName;
  settings?: MethodSettings;
  /** The share of the population that is reviewed. */
  sample?: number;
}

export interface Measurement {
  task: string;
  variant: string;
  trueCount: number;
  reviews: number;
  meanAbsoluteError: number;
  /** Over that of a simple random sample of the same size, by the normal approximation. */
  relativeError: number;
  /** Null for a method without an interval. */
  coverage: number | null;
}

const DEFAULT_SAMPLE = 0.02;
const CONFIDENCE = 0.95;
/** Training is most of the cost, so each training sample serves several runs, and every method that draws it. */
const TRAININGS = 10;
const RUNS_A_TRAINING = 10;

export function rememberScores(scorer: Scorer): Scorer {
  const trained = new Map<string, Scores | null>();
  return (examples, seed) => {
    const key = Uint32Array.from(examples, ({ index }) => index)
      .sort()
      .join();
    if (!trained.has(key)) trained.set(key, scorer(examples, seed));
    return trained.get(key) ?? null;
  };
}

/** One count, whose training sample comes from one seed and everything later from another. */
function runWithTraining(
  { population, predicate }: Task,
  plan: Plan,
  seed: string,
  laterSeed: string,
): RunResult {
  const design = getDesign(plan);
  const rounds: Round[] = [];
  const state = { plan, populationSize: population.size, rounds };
  while (design.readiness(state) === "ready") {
    const round = design.designRound({ state, population, seed, lastMembership: null });
    const draws = drawRound(round, round.role === "training" ? seed : laterSeed);
    rounds.push({
      ...round,
      draws: draws.map((draw) => ({ ...draw, outcome: decide(predicate, draw.index) })),
    });
  }
  const estimate = design.estimate(state);
  if (!estimate) throw new Error(`${plan.method} gave no estimate.`);
  return { ...estimate, reviews: plan.budget };
}

export function measure(
  task: Task,
  { label, method, settings, sample = DEFAULT_SAMPLE }: Variant,
): Measurement {
  const { size } = task.population;
  const reviews = Math.round(size * sample);
  const plan = createPlan({ method, version: 1, budget: reviews, confidence: CONFIDENCE, settings });
  const { hasInterval } = METHODS[method];
  // A method that only trains gives one answer for each training sample.
  const runs = Array.from({ length: TRAININGS * (hasInterval ? RUNS_A_TRAINING : 1) }, (_, run) =>
    runWithTraining(
      task,
      plan,
      deriveSeed("training", `${run % TRAININGS}`),
      deriveSeed(task.name, `${run}`),
    ),
  );
  const trueCount = sum(Array.from({ length: size }, (_, index) => Number(task.predicate(index))));
  const meanAbsoluteError = sum(runs.map(({ estimate }) => Math.abs(estimate - trueCount))) / runs.length;
  const randomVariance = (trueCount * (size - trueCount) * (size - reviews)) / (reviews * (size - 1));
  return {
    task: task.name,
    variant: label,
    trueCount,
    reviews,
    meanAbsoluteError,
    relativeError: meanAbsoluteError / Math.sqrt((2 / Math.PI) * randomVariance),
    coverage: hasInterval ? summarizeRuns({ documents: size, trueCount, runs }, CONFIDENCE).coverage : null,
  };
}
