import type { MethodName } from "@/lib/sampling/settings";

import type { ReadingName } from "./readings";
import type { TeamName } from "./teams";

export interface Condition {
  tasks: "ten" | "thin";
  team: TeamName;
  /** By default, `adaptive`, which is given the task's question. */
  method?: MethodName;
  withoutQuestion?: boolean;
  runs: number;
  readings: ReadingName[];
}

/** The runs with faultless reviewers whose mean width the others are compared with. */
export const BASELINE_RUNS = 20;

const BOTH: ReadingName[] = ["as called", "checked"];
const STOPPED: ReadingName[] = [
  "stopped, usual interval",
  "stopped, any-stop interval",
  "not stopped, any-stop interval",
];
const OTHER_METHODS = ["lss", "srs", "ssp", "ssn", "lws", "qlsc"] as const;

const ten = (team: TeamName, runs: number, readings = BOTH): Condition => ({
  tasks: "ten",
  team,
  runs,
  readings,
});
const thin = (team: TeamName, runs: number, readings = BOTH): Condition => ({
  tasks: "thin",
  team,
  runs,
  readings,
});

function withAndWithoutQuestion(conditions: Record<string, Condition>): Record<string, Condition> {
  return Object.fromEntries(
    Object.entries(conditions).flatMap(([name, condition]) => [
      [name, condition],
      [`${name}-no-question`, { ...condition, withoutQuestion: true }],
    ]),
  );
}

export const CONDITIONS: Record<string, Condition> = {
  ...withAndWithoutQuestion({
    ordinary: ten("ordinary", 500),
    faultless: ten("faultless", BASELINE_RUNS, [...BOTH, ...STOPPED]),
    thin: thin("ordinary", 20),
    "thin-faultless": thin("faultless", BASELINE_RUNS, [...BOTH, ...STOPPED]),
    poor: ten("poor", 100),
    "one-bad": ten("one-bad", 20),
    "low-scores": ten("low-scores", 20),
  }),
  "blind-spot": ten("blind-spot", 20),
  pocket: ten("ordinary", 100, ["hidden pocket of 0.6%", "hidden pocket of 2%"]),
  "erring-checker": ten("ordinary", 100, ["checker errs at 2% and 0.2%", "checker errs at 10% and 2%"]),
  sizes: ten("ordinary", 100, ["50 checks", "300 checks"]),
  "stopped-checked": ten("ordinary", 100, ["stopped and checked, any-stop interval"]),
  ...Object.fromEntries(
    OTHER_METHODS.map((method) => [method, { ...ten("ordinary", 40, ["checked"]), method }]),
  ),
};
