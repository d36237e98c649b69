import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { Command } from "commander";

import { packagePath } from "@/lib/installation";

import { measureCoverage } from "./coverage";
import { listExperiments } from "./experiments";
import type { Measurement } from "./measure";
import { plotErrors } from "./plot";
import { timeStratifiers } from "./stratifiers";

const INPUTS = ["lahman-pitching.csv.gz", "reuters21578.jsonl.gz"];

const command = new Command("npm run bench -- paper")
  .description("Reproduce the experiments of Learning to Sample, and time the stratifiers.")
  .argument("<corpora>", `the folder that holds ${INPUTS.join(" and ")}`)
  .option("--only <names...>", "run some of the experiments")
  .option("--out <folder>", "where the figures and tables go", packagePath("docs", "paper"))
  .parse();
const [corpora] = command.args;
const { only, out } = command.opts<{ only?: string[]; out: string }>();

const missing = INPUTS.find((file) => !existsSync(join(corpora, file)));
if (missing) command.error(`error: ${corpora} has no ${missing}. Give the folder of the corpora.`);
const experiments = listExperiments(corpora);
const names = ["timing", "coverage", ...Object.keys(experiments)];
const unknown = only?.find((name) => !names.includes(name));
if (unknown) command.error(`error: there is no experiment ${unknown}. Choose from ${names.join(", ")}.`);

function toRow(each: Measurement): Record<string, string | number> {
  return {
    ...each,
    meanAbsoluteError: Number(each.meanAbsoluteError.toFixed(1)),
    relativeError: Number(each.relativeError.toFixed(2)),
    coverage: each.coverage ?? "no guarantee",
  };
}

function saveTable(name: string, rows: Record<string, string | number>[]): void {
  console.table(rows);
  const lines = [Object.keys(rows[0]), ...rows.map(Object.values)].map((line) => `${line.join("\t")}\n`);
  writeFileSync(join(out, `${name}.tsv`), lines.join(""));
}

mkdirSync(out, { recursive: true });
for (const name of only ?? names) {
  if (name === "timing") {
    console.log("CPU seconds to stratify a million objects");
    if (!timeStratifiers()) process.exitCode = 1;
  } else if (name === "coverage") {
    console.log("Coverage of the 95% interval");
    saveTable(name, measureCoverage());
  } else {
    const experiment = experiments[name];
    console.log(experiment.title);
    const measurements = await experiment.run();
    saveTable(name, measurements.map(toRow));
    writeFileSync(join(out, `${name}.svg`), plotErrors(experiment, measurements));
  }
  console.error(`${Math.round(process.cpuUsage().user / 1e6)} CPU seconds so far`);
}
