/** Prints the figures of docs/checks.md: npm run bench -- checks CORPORA [CONDITION...] [OPTIONS] */
import { parseArgs } from "node:util";

import { sum } from "@/lib/sampling/allocate-sample";
import { createPlan } from "@/lib/sampling/methods";
import { covers } from "@/lib/simulation/summarize-runs";

import { readTaskSets } from "../accuracy/tasks";
import { BASELINE_RUNS, CONDITIONS } from "./conditions";
import { type Counts, createCountLoader } from "./first-phases";
import { type Reading, READINGS } from "./readings";

interface Result {
  coverage: number;
  width: number;
  /** The mean error as a share of the true count, and in standard errors. */
  bias: number;
  standardBias: number;
}

const HEADINGS = [
  "condition",
  "reading",
  "task",
  "runs",
  "width",
  "coverage",
  "bias",
  "bias / standard error",
];

const printRow = (cells: (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const mean = (values: number[]): number => sum(values) / values.length;

/** `width` is in documents. */
function measure(counts: Counts, { read, relabel }: Reading): Result {
  const relevant = relabel?.(counts.relevant) ?? counts.relevant;
  const trueCount = relevant.filter(Boolean).length;
  const figures = counts.runs.map((run) => {
    const figure = read({ ...run, relevant, trueCount });
    if (!figure) throw new Error(`The run with the seed ${run.seed} has no estimate.`);
    return figure;
  });
  const errors = figures.map(({ estimate }) => estimate - trueCount);
  const bias = mean(errors);
  const variance = mean(errors.map((error) => (error - bias) ** 2)) / Math.max(1, errors.length - 1);
  return {
    coverage: mean(figures.map((figure) => Number(covers(figure, trueCount)))),
    width: mean(figures.map(({ lower, upper }) => upper - lower)),
    bias: bias / trueCount,
    standardBias: bias / Math.sqrt(variance) || 0,
  };
}

function describeAll(results: Result[]): string[] {
  const range = (read: (result: Result) => number): number[] => results.map(read).sort((a, b) => a - b);
  const [widths, coverages] = [range(({ width }) => width), range(({ coverage }) => coverage)];
  return [
    `${Math.exp(mean(widths.map(Math.log))).toFixed(2)}, largest ${widths.at(-1)?.toFixed(2)}`,
    `${percent(mean(coverages))}, lowest ${percent(coverages[0])}`,
    percent(mean(range(({ bias }) => bias))),
    `largest ${Math.max(...range(({ standardBias }) => Math.abs(standardBias))).toFixed(1)}`,
  ];
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string" },
    task: { type: "string" },
    version: { type: "string" },
    cache: { type: "string" },
  },
});
const [folder, ...chosen] = positionals;
const numbers = [values.runs, values.version].every((text) => /^[1-9]\d*$/.test(text ?? "1"));
if (!folder || !numbers || chosen.some((name) => !(name in CONDITIONS))) {
  console.error(
    "Usage: npm run bench -- checks CORPORA [CONDITION...] [--runs N] [--task LABEL] [--version N] [--cache FOLDER]",
  );
  console.error(`Conditions: ${Object.keys(CONDITIONS).join(", ")}`);
  process.exit(1);
}

const taskSets = readTaskSets(folder);
const loadCounts = createCountLoader(folder, values.cache);
printRow(HEADINGS);
printRow(HEADINGS.map(() => "---"));
for (const name of chosen.length > 0 ? chosen : Object.keys(CONDITIONS)) {
  const { method = "adaptive", team, withoutQuestion, readings, ...condition } = CONDITIONS[name];
  const runs = Number(values.runs ?? condition.runs);
  const version = values.version ? Number(values.version) : undefined;
  const plan = createPlan({ method, version, budget: 600, confidence: 0.95 });
  const tasks = taskSets[condition.tasks].filter(({ label }) => label === (values.task ?? label));
  if (tasks.length === 0) console.error(`${name} has no task "${values.task}".`);
  const results = readings.map((): Result[] => []);
  for (const task of tasks) {
    const phase = { plan, task, asksQuestion: !withoutQuestion };
    const faultless = await loadCounts({ ...phase, team: "faultless", runs: Math.min(runs, BASELINE_RUNS) });
    const baseline = measure(faultless, READINGS["as called"]).width;
    const counts = await loadCounts({ ...phase, team, runs });
    readings.forEach((reading, at) => {
      const { width, coverage, bias, standardBias } = measure(counts, READINGS[reading]);
      results[at].push({ width: width / baseline, coverage, bias, standardBias });
      const figures = [
        (width / baseline).toFixed(2),
        percent(coverage),
        percent(bias),
        standardBias.toFixed(1),
      ];
      printRow([name, reading, task.label, runs, ...figures]);
    });
  }
  if (tasks.length > 1)
    readings.forEach((reading, at) => printRow([name, reading, "all", runs, ...describeAll(results[at])]));
}
