/** Prints the figures of docs/ocr.md: npm run bench -- ocr [--pages N] [KIND...]. It needs Debian's tesseract-ocr. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import sharp from "sharp";
import { findLanguages } from "@/lib/ocr/languages";
import { recogniseFrame } from "@/lib/ocr/recognise-frame";
import { KINDS, makePage, type Page } from "./pages";
import { measureWordAccuracy } from "./word-accuracy";

interface Reading {
  text: string;
  /** Of the processor, in all threads. */
  seconds: number;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { pages: { type: "string", default: "3" } },
});
const folder = mkdtempSync(path.join(tmpdir(), "tallymark-ocr-"));

/** From the file's bytes to its text, as the worker's process does it. */
async function readOurs({ file }: Page): Promise<Reading> {
  const before = process.cpuUsage();
  const { text } = await recogniseFrame(file, 0, "", findLanguages("eng"));
  const { user, system } = process.cpuUsage(before);
  return { text, seconds: (user + system) / 1e6 };
}

/** All pages in one run, so that it too starts only once. Mode 1 finds out which way is up, and the default does not. */
function readTheirs(pages: Page[], mode: string): Reading[] {
  const files = pages.map((_, at) => path.join(folder, `page-${at}`));
  files.forEach((file, at) => writeFileSync(file, pages[at].file));
  writeFileSync(path.join(folder, "list"), files.join("\n"));
  const script = 'TIMEFORMAT="%U %S"; time tesseract list - --psm "$1" 2>/dev/null';
  const env = { ...process.env, OMP_THREAD_LIMIT: "1", LC_ALL: "C" };
  const { status, stdout, stderr } = spawnSync("bash", ["-c", script, "-", mode], {
    cwd: folder,
    env,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error("tesseract did not run. Install it with: apt-get install tesseract-ocr");
  const [user, system] = stderr.trim().split(" ").map(Number);
  return pages.map((_, at) => ({
    text: stdout.split("\f")[at] ?? "",
    seconds: (user + system) / pages.length,
  }));
}

function summarize(pages: Page[], readings: Reading[]): { accuracy: string; pace: number } {
  const right = pages.reduce((sum, { text }, at) => sum + measureWordAccuracy(text, readings[at].text), 0);
  const seconds = readings.reduce((sum, each) => sum + each.seconds, 0);
  return { accuracy: `${((100 * right) / pages.length).toFixed(1)}%`, pace: (60 * pages.length) / seconds };
}

try {
  sharp.concurrency(1);
  sharp.cache(false);
  const first = await readOurs(await makePage("clean", 100));
  console.log(`The first page, with the engine's start, took ${first.seconds.toFixed(1)} s.\n`);
  console.log("| Scans | Words right | `tesseract` | Pages a minute | `tesseract` | Time over its |");
  console.log("| --- | --- | --- | --- | --- | --- |");
  for (const kind of positionals.length > 0 ? positionals : Object.keys(KINDS)) {
    const pages: Page[] = [];
    const readings: Reading[] = [];
    for (let number = 0; number < Number(values.pages); number++) {
      pages.push(await makePage(kind, number));
      readings.push(await readOurs(pages[number]));
    }
    const ours = summarize(pages, readings);
    const theirs = summarize(pages, readTheirs(pages, kind === "rotated" ? "1" : "3"));
    const paces = [ours.pace.toFixed(0), theirs.pace.toFixed(0), `${(theirs.pace / ours.pace).toFixed(1)}×`];
    console.log(`| ${[kind, ours.accuracy, theirs.accuracy, ...paces].join(" | ")} |`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
