import { countDrawn } from "@/lib/sampling/count-state";
import type { CountState, Plan, Population, Precision } from "@/lib/sampling/design";
import { METHODS } from "@/lib/sampling/method-catalog";
import { createPlan, getDesign } from "@/lib/sampling/methods";
import { meetsPrecision } from "@/lib/sampling/precision";
import { deriveSeed } from "@/lib/sampling/random";
import { buildPopulation } from "@/lib/scoring/build-population";
import { LENGTH_FIELD } from "@/lib/simulation/read-labelled";
import { runCountWithTeam } from "@/lib/simulation/review-team";
import { type CountOptions, runCount } from "@/lib/simulation/run-count";
import type { RunResult } from "@/lib/simulation/summarize-runs";

import type { Condition } from "./conditions";
import { enlarge } from "./enlarge";
import type { LoadedTask } from "./tasks";

const LIVE_DECISIONS = [100, 200, 400];

/** One run's results by reading: the final result, and any others. */
export type Readings = Record<string, RunResult & { confidence: number }>;

/** A condition on one task. */
export interface Measurement {
  documents: number;
  trueCount: number;
  runs: Readings[];
}

function listMargins(populationSize: number): [string, Precision][] {
  return [
    ...[25, 50].map((percent): [string, Precision] => [
      `within ${percent}% of the estimate`,
      { kind: "relative", margin: percent / 100 },
    ]),
    ...[1, 4].map((percent): [string, Precision] => [
      `within ${percent}% of the collection`,
      { kind: "documents", margin: (populationSize * percent) / 100 },
    ]),
  ];
}

/** A precision changes no round, only where the count ends, so one long sample serves every margin. */
function listStops(state: CountState): [string, CountState][] {
  const stages = state.rounds.map((_, at) => ({ ...state, rounds: state.rounds.slice(0, at + 1) }));
  const estimates = stages.map(getDesign(state.plan).estimate);
  return listMargins(state.populationSize).map(([name, precision]) => [
    name,
    stages[estimates.findIndex((estimate) => estimate && meetsPrecision(estimate, precision))] ?? state,
  ]);
}

async function populate(
  condition: Condition,
  plan: Plan,
  task: LoadedTask,
  question: string,
): Promise<Population> {
  const { hint, enlargedTo } = condition;
  const population = await buildPopulation({
    plan,
    groupBy: METHODS[plan.method].needsGroups ? LENGTH_FIELD : null,
    hints: hint?.sources ?? {},
    question,
    instructions: "",
    source: hint ? { ...task.source, readField: async () => hint.fill(task.relevant) } : task.source,
  });
  return enlargedTo ? enlarge(population, enlargedTo) : population;
}

function readRun(condition: Condition, options: CountOptions): Readings {
  const { plan } = options;
  const readings: Readings = {};
  function read(
    name: string,
    state: CountState,
    reviews = countDrawn(state),
    confidence = plan.confidence,
  ): void {
    const result = getDesign(plan).estimate({ ...state, plan: { ...plan, confidence } });
    if (result)
      readings[name] = {
        estimate: result.estimate,
        lower: result.lower,
        upper: result.upper,
        reviews,
        confidence,
      };
  }
  function onDecision(state: CountState, decisions: number): void {
    if (LIVE_DECISIONS.includes(decisions)) read(`live after ${decisions}`, state, decisions);
  }

  const { state } = condition.team
    ? runCountWithTeam(options, { reviewers: 20, slowdown: 3, onDecision })
    : runCount(options);
  read("final", state);
  for (const level of condition.otherLevels ?? []) read(`at ${level}`, state, countDrawn(state), level);
  for (const [name, stopped] of condition.stopsEarly ? listStops(state) : []) read(name, stopped);
  return readings;
}

/** Carries out the runs from `firstRun` up to the condition's number. Each is seeded by its own number. */
export async function measure(options: {
  condition: Condition;
  task: LoadedTask;
  question: string;
  seed: string;
  firstRun: number;
}): Promise<Measurement> {
  const { condition, task, question, seed, firstRun } = options;
  const { relevant } = task;
  const plan = createPlan({ method: "adaptive", budget: 600, confidence: 0.95, ...condition.plan });
  const population = await populate(condition, plan, task, question);
  const predicate = (index: number): boolean => relevant[index % relevant.length];
  return {
    documents: population.size,
    trueCount: (relevant.filter(Boolean).length * population.size) / relevant.length,
    runs: Array.from({ length: condition.runs - firstRun }, (_, at) =>
      readRun(condition, { plan, population, predicate, seed: deriveSeed(seed, `run/${firstRun + at}`) }),
    ),
  };
}
