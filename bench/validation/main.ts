/** Prints the figures of docs/validation-method.md. */
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";

import { COLUMNS, type Row } from "./columns";
import { type Condition, listConditions } from "./conditions";
import { measure, type Measurement } from "./measure";
import type { Review } from "./reviews";

const DESIGNS = { learned: "adaptive", plain: "srs" } as const;
type DesignName = keyof typeof DESIGNS;
const RUNS_A_SAVE = 10;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string" }, review: { type: "string" }, keep: { type: "string" } },
});
const [folder, ...chosen] = positionals;
const conditions = folder ? listConditions(folder) : {};
if (!folder || chosen.some((name) => !(name in conditions)) || !/^[1-9]\d*$/.test(values.runs ?? "1")) {
  console.error(
    "Usage: npm run bench -- validation CORPORA [CONDITION...] [--runs N] [--review NAME] [--keep FOLDER]",
  );
  if (folder) console.error(`Conditions: ${Object.keys(conditions).join(", ")}`);
  process.exit(1);
}

/** With --keep, the runs are saved as they end, and a later call carries out only those that it lacks. */
async function measureOrResume(
  name: string,
  condition: Condition,
  review: Review,
  design: DesignName,
): Promise<Measurement> {
  const file = values.keep && path.join(values.keep, `${name}.${review.name}.${design}.json`);
  const kept = file && existsSync(file) ? (JSON.parse(readFileSync(file, "utf8")) as Measurement) : null;
  if (kept && kept.runs.length >= condition.runs)
    return { ...kept, runs: kept.runs.slice(0, condition.runs) };
  return measure({
    condition,
    method: DESIGNS[design],
    review: await review.load(),
    seed: `${name}/${review.name}`,
    earlier: kept?.runs ?? [],
    onRun(measurement) {
      const done = measurement.runs.length;
      if (!file || (done % RUNS_A_SAVE !== 0 && done < condition.runs)) return;
      writeFileSync(`${file}.part`, JSON.stringify(measurement));
      renameSync(`${file}.part`, file);
    },
  });
}

function printTable(title: string, reviews: Review[], rows: Row[]): void {
  const columns = COLUMNS.filter(({ read }) => rows.some((row) => !Number.isNaN(read(row))));
  const lines = [
    ["review", ...columns.map(({ heading }) => heading)],
    ["---", ...columns.map(() => "---")],
    ...rows.map((row, at) => [reviews[at].name, ...columns.map(({ read, format }) => format(read(row)))]),
    ["all", ...columns.map(({ read, combine }) => combine?.(rows.map(read)) ?? "")],
  ];
  console.log(`${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`);
}

if (values.keep) mkdirSync(values.keep, { recursive: true });
for (const name of chosen.length > 0 ? chosen : Object.keys(conditions)) {
  const condition = { ...conditions[name], ...(values.runs && { runs: Number(values.runs) }) };
  const reviews = condition.reviews.filter((review) => (values.review ?? review.name) === review.name);
  const rows: Record<DesignName, Row[]> = { learned: [], plain: [] };
  for (const review of reviews) {
    const plain = await measureOrResume(name, condition, review, "plain");
    rows.plain.push({ own: plain, plain });
    rows.learned.push({ own: await measureOrResume(name, condition, review, "learned"), plain });
  }
  if (reviews.length === 0) console.error(`${name} has no review "${values.review}".`);
  else
    for (const [design, own] of Object.entries(rows)) printTable(`${name}, ${design} design`, reviews, own);
}
