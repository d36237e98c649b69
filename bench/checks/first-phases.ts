import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";

import type { CountState, Plan, Population } from "@/lib/sampling/design";
import { METHODS } from "@/lib/sampling/method-catalog";
import { createRandom, deriveSeed, shuffle } from "@/lib/sampling/random";
import { buildPopulation } from "@/lib/scoring/build-population";
import { createErringCalls } from "@/lib/simulation/checks/erring-calls";
import { LENGTH_FIELD } from "@/lib/simulation/read-labelled";
import { type Predicate, runCount } from "@/lib/simulation/run-count";

import { createTaskLoader, type Task } from "../accuracy/tasks";
import { type Team, type TeamName, TEAMS } from "./teams";

const RANKING_LABELS = 2000;

export interface FirstPhase {
  plan: Plan;
  task: Task;
  team: TeamName;
  asksQuestion: boolean;
  runs: number;
}

/** A task's counts, before any check. */
export interface Counts {
  relevant: boolean[];
  /** For each relevant document, the share of the relevant ones that score lower. */
  ranks: Record<number, number>;
  runs: { seed: string; state: CountState }[];
}

/** Drawing the rounds takes nearly all the time, so `cache` may name a folder that keeps them between calls. */
export function createCountLoader(folder: string, cache?: string): (phase: FirstPhase) => Promise<Counts> {
  const loadTask = createTaskLoader(folder);
  return async ({ plan, task, team, asksQuestion, runs }) => {
    const name = [plan.method, plan.version, plan.budget, task.label, team, asksQuestion].join("-");
    const file = cache && path.join(cache, `${name}.json.gz`);
    const kept: Counts | null =
      file && existsSync(file) ? JSON.parse(gunzipSync(readFileSync(file)).toString()) : null;
    if (kept && kept.runs.length >= runs) return { ...kept, runs: kept.runs.slice(0, runs) };

    const { source, relevant } = await loadTask(task);
    const population = await buildPopulation({
      plan,
      groupBy: METHODS[plan.method].needsGroups ? LENGTH_FIELD : null,
      hints: {},
      question: asksQuestion ? task.question : undefined,
      source,
    });
    const counts = kept ?? { relevant, ranks: rankRelevant(population, relevant), runs: [] };
    while (counts.runs.length < runs) {
      const seed = deriveSeed(name, `run/${counts.runs.length}`);
      const { state } = runCount({ plan, population, predicate: callAs(team, counts, seed), seed });
      counts.runs.push({
        seed,
        state: { ...state, rounds: state.rounds.map((round) => ({ ...round, trainedOn: [] })) },
      });
    }
    if (file) {
      mkdirSync(cache, { recursive: true });
      writeFileSync(file, gzipSync(JSON.stringify(counts), { level: 1 }));
    }
    return counts;
  };
}

function callAs(team: TeamName, { relevant, ranks }: Counts, seed: string): Predicate {
  const setting = { seed, rankAmongRelevant: (index: number): number => ranks[index] };
  const rates: Team = TEAMS[team];
  return createErringCalls({
    truth: (index) => relevant[index],
    rates: (index) => rates(setting, index),
    seed,
    name: "reviewer",
  });
}

/** By a scorer that is trained once, on true labels, and that no count sees. */
function rankRelevant({ scorer }: Population, relevant: readonly boolean[]): Counts["ranks"] {
  const seed = deriveSeed("checks", "ranking");
  const examples = shuffle([...relevant.keys()], createRandom(seed, "labels"))
    .slice(0, RANKING_LABELS)
    .map((index) => ({ index, relevant: relevant[index] }));
  const scores = scorer(examples, seed)?.scores;
  const order = [...relevant.keys()]
    .filter((index) => relevant[index])
    .sort((a, b) => (scores ? scores[a] - scores[b] : 0));
  return Object.fromEntries(order.map((index, rank) => [index, rank / order.length]));
}
