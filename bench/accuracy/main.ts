/** Prints the figures of docs/accuracy.md. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";

import { sum } from "@/lib/sampling/allocate-sample";
import { summarizeRuns, type Summary } from "@/lib/simulation/summarize-runs";

import { type Condition, CONDITIONS } from "./conditions";
import { measure, type Measurement } from "./measure";
import { createTaskLoader, readTaskSets, type Task } from "./tasks";

type Result = Summary & { task: Task; relativeBias: number };

const HEADINGS = [
  "condition",
  "reading",
  "task",
  "reviews",
  "gain",
  "width",
  "coverage",
  "bias",
  "bias / standard error",
];

const printRow = (cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const standardBias = ({ bias, biasError }: Summary): number => (bias === 0 ? 0 : bias / biasError);

function describeTask(result: Result): string[] {
  const { task, meanReviews, gain, width, coverage } = result;
  const figures = [
    meanReviews.toFixed(0),
    gain.toFixed(2),
    width.toFixed(2),
    percent(coverage),
    percent(result.relativeBias),
  ];
  return [task.label, ...figures, standardBias(result).toFixed(1)];
}

function describeAll(results: Result[]): string[] {
  const mean = (read: (result: Result) => number): number => sum(results.map(read)) / results.length;
  return [
    "all",
    mean(({ meanReviews }) => meanReviews).toFixed(0),
    Math.exp(mean(({ gain }) => Math.log(gain))).toFixed(2),
    Math.exp(mean(({ width }) => Math.log(width))).toFixed(3),
    `${percent(mean(({ coverage }) => coverage))}, lowest ${percent(Math.min(...results.map(({ coverage }) => coverage)))}`,
    percent(mean(({ relativeBias }) => relativeBias)),
    `largest ${Math.max(...results.map((result) => Math.abs(standardBias(result)))).toFixed(1)}`,
  ];
}

function summarize(task: Task, { runs, ...truth }: Measurement): [string, Result][] {
  return [...new Set(["final", ...runs.flatMap(Object.keys)])].map((reading) => {
    const results = runs.flatMap((run) => run[reading] ?? []);
    const summary = summarizeRuns({ ...truth, runs: results }, results[0].confidence);
    return [reading, { ...summary, task, relativeBias: summary.bias / truth.trueCount }];
  });
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string" }, task: { type: "string" }, keep: { type: "string" } },
});
const [folder, ...chosen] = positionals;
if (!folder || chosen.some((name) => !(name in CONDITIONS)) || !/^[1-9]\d*$/.test(values.runs ?? "1")) {
  console.error(
    "Usage: npm run bench -- accuracy CORPORA [CONDITION...] [--runs N] [--task LABEL] [--keep FOLDER]",
  );
  console.error(`Conditions: ${Object.keys(CONDITIONS).join(", ")}`);
  process.exit(1);
}

const sets = readTaskSets(folder);
const loadTask = createTaskLoader(folder);

/** With --keep, each task's runs are saved as it ends, and a later call carries out only those that it lacks. */
async function measureOrResume(name: string, condition: Condition, task: Task): Promise<Measurement> {
  const file = values.keep && path.join(values.keep, `${name}.${task.label}.json`);
  const kept = file && existsSync(file) ? (JSON.parse(readFileSync(file, "utf8")) as Measurement) : null;
  const earlier = kept?.runs ?? [];
  if (kept && earlier.length >= condition.runs) return { ...kept, runs: earlier.slice(0, condition.runs) };
  const measured = await measure({
    condition,
    task: await loadTask(task, condition.stress),
    question: condition.ask?.(task, sets[condition.tasks]) ?? task.question,
    seed: task.label,
    firstRun: earlier.length,
  });
  const whole = { ...measured, runs: [...earlier, ...measured.runs] };
  if (file) writeFileSync(file, JSON.stringify(whole));
  return whole;
}

if (values.keep) mkdirSync(values.keep, { recursive: true });
printRow(HEADINGS);
printRow(HEADINGS.map(() => "---"));
for (const name of chosen.length > 0 ? chosen : Object.keys(CONDITIONS)) {
  const condition = { ...CONDITIONS[name], ...(values.runs && { runs: Number(values.runs) }) };
  const readings = new Map<string, Result[]>();
  const tasks = sets[condition.tasks].filter(({ label }) => (values.task ?? label) === label);
  if (tasks.length === 0) console.error(`${name} has no task "${values.task}".`);
  for (const task of tasks) {
    for (const [reading, result] of summarize(task, await measureOrResume(name, condition, task))) {
      readings.set(reading, [...(readings.get(reading) ?? []), result]);
      printRow([name, reading, ...describeTask(result)]);
    }
  }
  if (tasks.length < 2) continue;
  for (const [reading, results] of readings) printRow([name, reading, ...describeAll(results)]);
}
