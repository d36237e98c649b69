/** Prints the figures of docs/accuracy.md: npm run bench -- accuracy CORPORA [CONDITION...] [--runs N] [--task NAME] */
import { parseArgs } from "node:util";

import { sum } from "@/lib/sampling/allocate-sample";
import type { Summary } from "@/lib/simulation/summarize-runs";

import { CONDITIONS } from "./conditions";
import { measure } from "./measure";
import { createTaskLoader, nameTask, type Task } from "./tasks";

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
  return [nameTask(task), ...figures, standardBias(result).toFixed(1)];
}

/** The means leave out the stress tasks; the extremes include them. */
function describeAll(results: Result[]): string[] {
  const ordinary = results.filter(({ task }) => !task.stress);
  const mean = (read: (result: Result) => number): number => sum(ordinary.map(read)) / ordinary.length;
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

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string" }, task: { type: "string" } },
});
const [folder, ...chosen] = positionals;
if (!folder || chosen.some((name) => !(name in CONDITIONS)) || !/^[1-9]\d*$/.test(values.runs ?? "1")) {
  console.error("Usage: npm run bench -- accuracy CORPORA [CONDITION...] [--runs N] [--task NAME]");
  console.error(`Conditions: ${Object.keys(CONDITIONS).join(", ")}`);
  process.exit(1);
}

const loadTask = createTaskLoader(folder);
printRow(HEADINGS);
printRow(HEADINGS.map(() => "---"));
for (const name of chosen.length > 0 ? chosen : Object.keys(CONDITIONS)) {
  const condition = { ...CONDITIONS[name], ...(values.runs && { runs: Number(values.runs) }) };
  const readings = new Map<string, Result[]>();
  const tasks = condition.tasks.filter((task) => values.task === undefined || nameTask(task) === values.task);
  if (tasks.length === 0) console.error(`${name} has no task "${values.task}".`);
  for (const task of tasks) {
    const loaded = await loadTask(task);
    for (const [reading, summary] of measure(condition, loaded, nameTask(task))) {
      const result = {
        ...summary,
        task,
        relativeBias: summary.bias / loaded.relevant.filter(Boolean).length,
      };
      readings.set(reading, [...(readings.get(reading) ?? []), result]);
      printRow([name, reading, ...describeTask(result)]);
    }
  }
  if (tasks.length < 2) continue;
  for (const [reading, results] of readings) printRow([name, reading, ...describeAll(results)]);
}
