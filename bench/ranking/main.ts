/** Prints the figures of docs/ranking.md: what reviewing as far as the curve says really finds. */
import { parseArgs } from "node:util";

import { sum } from "@/lib/sampling/allocate-sample";
import { createPlan } from "@/lib/sampling/methods";
import { deriveSeed } from "@/lib/sampling/random";
import { rankDocuments } from "@/lib/sampling/ranking/rank-documents";
import { MILESTONES } from "@/lib/sampling/ranking/trace-curve";
import { buildPopulation } from "@/lib/scoring/build-population";
import { runCount } from "@/lib/simulation/run-count";

import { createTaskLoader, readTaskSets } from "../accuracy/tasks";

/** Each milestone's share that was truly found, in percent, in one run. */
type Found = number[];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "20" } },
});
const [folder] = positionals;
if (!folder || !/^[1-9]\d*$/.test(values.runs)) {
  console.error("Usage: npm run bench -- ranking CORPORA [--runs N]");
  process.exit(1);
}

const printRow = (cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);

/** The mean share found, and the range that holds eight runs in ten. */
function describe(runs: Found[]): string[] {
  return MILESTONES.map((_, at) => {
    const shares = runs.map((run) => run[at]).sort((a, b) => a - b);
    const tenth = Math.floor(shares.length / 10);
    const [mean, low, high] = [sum(shares) / shares.length, shares[tenth], shares[shares.length - 1 - tenth]];
    return `${mean.toFixed(0)}% (${low.toFixed(0)} to ${high.toFixed(0)})`;
  });
}

const plan = createPlan({ method: "adaptive", budget: 600, confidence: 0.95 });
const loadTask = createTaskLoader(folder);
const all: Found[] = [];
printRow(["task", ...MILESTONES.map((share) => `found where it says ${share}%`)]);
printRow(["---", ...MILESTONES.map(() => "---")]);
for (const task of readTaskSets(folder).ten) {
  const { source, relevant } = await loadTask(task);
  const population = await buildPopulation({
    plan,
    groupBy: null,
    hints: {},
    question: task.question,
    source,
  });
  const predicate = (index: number): boolean => relevant[index];
  const trueCount = relevant.filter(Boolean).length;
  const runs = Array.from({ length: Number(values.runs) }, (_, run): Found => {
    const seed = deriveSeed(task.label, `ranking/${run}`);
    const { state } = runCount({ plan, population, predicate, seed });
    const ranking = rankDocuments({ state, checks: null, scorer: population.scorer, seed });
    if (!ranking?.curve) throw new Error(`A run of ${task.label} found no relevant document.`);
    const { order, curve } = ranking;
    return MILESTONES.map(
      (share) => (100 * order.subarray(0, curve[share - 1]).filter(predicate).length) / trueCount,
    );
  });
  all.push(...runs);
  printRow([task.label, ...describe(runs)]);
}
printRow(["all", ...describe(all)]);
const errors = MILESTONES.map((share, at) => all.map((run) => run[at] - share));
printRow([
  "mean distance",
  ...errors.map((each) => `${(sum(each.map(Math.abs)) / each.length).toFixed(1)} points`),
]);
printRow(["worst shortfall", ...errors.map((each) => `${(-Math.min(...each)).toFixed(0)} points`)]);
