// Runs the unit, database and browser tests, installing and building first whatever they need.
// With --slow it runs the slow browser tests instead, which would take CI past its twenty minutes.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { root } from "./build/files.js";
import { build } from "./build/steps.js";
import { findBrowser } from "./find-browser.js";

const isSlow = process.argv.includes("--slow");
const PLAYWRIGHT = "node_modules/@playwright/test/cli.js";

function run(file, args, env = {}) {
  return spawnSync(file, args, { cwd: root, stdio: "inherit", env: { ...process.env, ...env } }).status === 0;
}

async function ensureBrowser() {
  const { chromium } = await import("@playwright/test");
  if (findBrowser() || existsSync(chromium.executablePath())) return;
  console.error("Installing a browser for the tests…");
  if (process.getuid?.() === 0 && run("apt-get", ["update", "-qq"])) {
    for (const browser of ["chromium-headless-shell", "chromium"]) {
      const args = ["install", "-y", "-qq", "--no-install-recommends", browser, "fonts-liberation"];
      if (run("apt-get", args, { DEBIAN_FRONTEND: "noninteractive" })) return;
    }
  }
  if (run(process.execPath, [PLAYWRIGHT, "install", "chromium"])) return;
  console.error(
    "No browser could be installed. Install Chromium or Chrome, or name one in TALLYMARK_TEST_BROWSER.",
  );
}

/** A runner that fails without a failed test, say on a file that does not load, counts as one failure. */
function tally(succeeded, reportFile, readCounts) {
  const report = existsSync(reportFile) ? JSON.parse(readFileSync(reportFile, "utf8")) : undefined;
  const [passed, failed, skipped] = report ? readCounts(report) : [0, 0, 0];
  return { passed, failed: succeeded ? failed : Math.max(1, failed), skipped };
}

function runVitest(reportFile) {
  const reporters = ["--reporter=default", "--reporter=json", `--outputFile.json=${reportFile}`];
  const succeeded = run(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...reporters]);
  return tally(succeeded, reportFile, (report) => [
    report.numPassedTests,
    report.numFailedTests,
    report.numPendingTests,
  ]);
}

function runPlaywright(reportFile) {
  const args = [
    PLAYWRIGHT,
    "test",
    "--workers=2",
    "--reporter=list,json",
    isSlow ? "--grep" : "--grep-invert",
    "@slow",
  ];
  // Nine kills hit each process once in each phase. `npm run test:faults` makes all fifty.
  const { TALLYMARK_TEST_KILLS = "9" } = process.env;
  const succeeded = run(process.execPath, args, {
    PLAYWRIGHT_JSON_OUTPUT_FILE: reportFile,
    TALLYMARK_TEST_KILLS,
  });
  return tally(succeeded, reportFile, ({ stats }) => [stats.expected, stats.unexpected, stats.skipped]);
}

await build("app");
await ensureBrowser();
const reports = mkdtempSync(path.join(tmpdir(), "tallymark-reports-"));
const results = [
  ...(isSlow ? [] : [runVitest(path.join(reports, "vitest.json"))]),
  runPlaywright(path.join(reports, "playwright.json")),
];
rmSync(reports, { recursive: true });

const total = (outcome) => results.reduce((sum, result) => sum + result[outcome], 0);
console.log(`\n${total("passed")} passed, ${total("failed")} failed, ${total("skipped")} skipped`);
process.exitCode = total("failed") > 0 ? 1 : 0;
