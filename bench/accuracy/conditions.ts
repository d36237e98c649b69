import type { PlanOptions } from "@/lib/sampling/methods";
import { createRandom, deriveSeed } from "@/lib/sampling/random";
import { METHOD_NAMES, type MethodName } from "@/lib/sampling/settings";
import type { Hints } from "@/lib/scoring";

import { RARE, STRESS, type Task, TEN, UNSEEN } from "./tasks";

/** A change from the usual count: adaptive, 600 reviews, 95% confidence, no hints. */
export interface Condition {
  tasks: Task[];
  runs: number;
  plan?: Partial<PlanOptions>;
  hints?: (relevant: readonly boolean[]) => Hints;
  /** Twenty reviewers, three times slower on relevant documents; the live estimate is read too. */
  team?: boolean;
  /** Levels at which the same samples are read again. */
  otherLevels?: number[];
  /** Also reads each sample where a margin would have stopped it, with the budget as the cap. */
  stopsEarly?: boolean;
}

const TWELVE = [...TEN, ...STRESS];

/** Another tool's score: the opposite of the truth, under noise. */
function scoreOpposite(relevant: readonly boolean[]): Hints {
  const random = createRandom(deriveSeed("accuracy", "hints"), "noise");
  const noise = (): number => random.uniform() + random.uniform() + random.uniform();
  return { priorScores: Float64Array.from(relevant, (call) => noise() - Number(call)) };
}

/** A score that finds half of the relevant documents perfectly, and vouches that the rest are not relevant. */
function scoreHalf(relevant: readonly boolean[]): Hints {
  return { priorScores: Float64Array.from(relevant, (call, index) => Number(call && index % 2 === 0)) };
}

function codeEarlier(relevant: readonly boolean[]): Hints {
  const stride = Math.floor(relevant.length / 1000);
  const coding = relevant.map((call, index) => ({ index, relevant: call }));
  return { earlierCoding: coding.filter(({ index }) => index % stride === 0) };
}

const usual = (method: MethodName): Condition => ({ tasks: TEN, runs: 200, plan: { method } });

export const CONDITIONS: Record<string, Condition> = {
  ...Object.fromEntries(METHOD_NAMES.map((method) => [method, usual(method)])),
  adaptive: { tasks: TWELVE, runs: 500, otherLevels: [0.9, 0.99], stopsEarly: true },
  lss: { ...usual("lss"), tasks: TWELVE, runs: 500 },
  "naive-bayes": { tasks: TEN, runs: 100, plan: { settings: { scorer: "naive-bayes" } } },
  unseen: { tasks: UNSEEN, runs: 100 },
  "200-reviews": { tasks: TWELVE, runs: 200, plan: { budget: 200 } },
  "2400-reviews": { tasks: TEN, runs: 50, plan: { budget: 2400 }, stopsEarly: true },
  rare: { tasks: RARE, runs: 200 },
  team: { tasks: TEN, runs: 100, team: true },
  "opposite-hint": { tasks: TEN, runs: 50, hints: scoreOpposite },
  "half-blind-hint": { tasks: TEN, runs: 50, hints: scoreHalf },
  "earlier-coding": { tasks: TEN, runs: 50, hints: codeEarlier },
};
