/** The CPU time that a long count's PDF takes, from its record to its last byte. */
import { writeFile } from "node:fs/promises";
import { Command, Option } from "commander";
import { buildReport } from "@/lib/report/model/build-report";
import { studyRecord } from "@/lib/report/model/subject";
import { renderPdf } from "@/lib/report/pdf/render-pdf";
import { EDITIONS } from "@/lib/report/record";
import { createPlan } from "@/lib/sampling/methods";
import { readMessages } from "@/lib/server/demo/corpus";
import { formatBytes, formatInteger } from "@/lib/text/format";
import { buildRecord } from "@/test/builders/records";
import { buildScoredPopulation } from "@/test/builders/scored-population";

const TARGET_SECONDS = 5;

const { reviews, edition, out } = new Command("npm run bench -- report")
  .option("--reviews <number>", "the reviews in the count", Number, 15_500)
  .addOption(new Option("--edition <name>", "the report's edition").choices(EDITIONS).default("full"))
  .option("--out <file>", "keep the PDF")
  .parse()
  .opts<{ reviews: number; edition: string; out?: string }>();

/** The demo's real subjects, and then lines of its messages, so that no two rows repeat a title. */
async function listTitles(): Promise<string[]> {
  const [subjects, lines] = [new Set<string>(), new Set<string>()];
  for await (const { bytes } of readMessages()) {
    const text = bytes.toString("latin1");
    subjects.add(/^Subject: ([ -~]{1,64})/m.exec(text)?.[1] ?? "No subject");
    for (const [line] of [...text.matchAll(/^[a-z]+(?: [\w,.']+){7,10}/gim)].slice(0, 8))
      lines.add(line.slice(0, 64));
  }
  return [...subjects, ...lines];
}

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

const titles = await listTitles();
let titled = 0;
const { record } = buildRecord({
  ...buildScoredPopulation({ size: 100_000, prevalence: 0.05 }),
  plan: createPlan({ method: "adaptive", budget: reviews, confidence: 0.95 }),
  titleOf: () => titles[titled++ % titles.length],
});

const start = cpuSeconds();
const report = buildReport(studyRecord(edition === "full" ? record : { ...record, confidential: null }));
const built = cpuSeconds();
const chunks: Uint8Array[] = [];
for await (const chunk of renderPdf(report)) chunks.push(chunk);
const seconds = cpuSeconds() - start;

const pdf = Buffer.concat(chunks);
if (out) await writeFile(out, pdf);
console.log(
  `${formatInteger(reviews)} simulated reviews, ${edition} edition, ${formatBytes(pdf.length)}: ` +
    `${seconds.toFixed(1)} CPU seconds (target ${TARGET_SECONDS}), of which ${(built - start).toFixed(1)} before typesetting.`,
);
if (seconds > TARGET_SECONDS) process.exitCode = 1;
