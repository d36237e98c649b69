import { countDrawn } from "@/lib/sampling/count-state";
import type { CountState, Precision } from "@/lib/sampling/design";
import { createPlan, getDesign } from "@/lib/sampling/methods";
import { createScorer } from "@/lib/scoring";
import { runCountWithTeam } from "@/lib/simulation/review-team";
import { runCount } from "@/lib/simulation/run-count";
import { simulate } from "@/lib/simulation/simulate";
import { type RunResult, summarizeRuns, type Summary } from "@/lib/simulation/summarize-runs";

import type { Condition } from "./conditions";
import type { LoadedTask } from "./tasks";

const LIVE_DECISIONS = [50, 100, 200, 400, 550];

function listMargins(populationSize: number): [string, Precision][] {
  return [
    ...[10, 25, 50].map((percent): [string, Precision] => [
      `within ${percent}% of the estimate`,
      { kind: "relative", margin: percent / 100 },
    ]),
    ...[1, 2, 4].map((percent): [string, Precision] => [
      `within ${percent}% of the collection`,
      { kind: "documents", margin: (populationSize * percent) / 100 },
    ]),
  ];
}

/** A precision changes no round, only where the count ends, so one long sample serves every margin. */
function stopAt(state: CountState, precision: Precision): CountState {
  const plan = { ...state.plan, precision };
  const stages = state.rounds.map((_, at) => ({ ...state, plan, rounds: state.rounds.slice(0, at + 1) }));
  return stages.find((stage) => getDesign(plan).readiness(stage) === "drawn") ?? state;
}

/** A condition's summaries on one task, by reading: the final result first, then any others. */
export function measure(condition: Condition, task: LoadedTask, seed: string): Map<string, Summary> {
  const { corpus, groups, relevant } = task;
  const plan = createPlan({ method: "adaptive", budget: 600, confidence: 0.95, ...condition.plan });
  const scorer = createScorer({ corpus, settings: plan.settings, hints: condition.hints?.(relevant) });
  const readings = new Map<string, { confidence: number; runs: RunResult[] }>();

  function read(name: string, state: CountState, reviews: number, confidence = plan.confidence): void {
    const result = getDesign(plan).estimate({ ...state, plan: { ...plan, confidence } });
    if (result === null) return;
    const reading = readings.get(name) ?? { confidence, runs: [] };
    reading.runs.push({ estimate: result.estimate, lower: result.lower, upper: result.upper, reviews });
    readings.set(name, reading);
  }

  function onDecision(state: CountState, decisions: number): void {
    if (LIVE_DECISIONS.includes(decisions)) read(`live after ${decisions}`, state, decisions);
  }

  const simulation = simulate({
    plan,
    population: { size: corpus.size, groups, scorer },
    predicate: (index) => relevant[index],
    runs: condition.runs,
    seed,
    carryOut(options) {
      const team = { reviewers: 20, slowdown: 3, onDecision };
      const count = condition.team ? runCountWithTeam(options, team) : runCount(options);
      for (const level of condition.otherLevels ?? [])
        read(`at ${level}`, count.state, countDrawn(count.state), level);
      for (const [name, precision] of condition.stopsEarly ? listMargins(corpus.size) : []) {
        const stopped = stopAt(count.state, precision);
        read(name, stopped, countDrawn(stopped));
      }
      return count;
    },
  });
  return new Map([
    ["final", summarizeRuns(simulation, plan.confidence)],
    ...[...readings].map(
      ([name, { confidence, runs }]) => [name, summarizeRuns({ ...simulation, runs }, confidence)] as const,
    ),
  ]);
}
