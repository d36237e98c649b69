/** Bundles that a release has made. Never remake one to pass a test: a change of behaviour is a new version. */
import { readdirSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { command } from "@/lib/cli/commands/verify";
import { packagePath } from "@/lib/installation";
import { METHODS } from "@/lib/sampling/method-catalog";
import { createPlan } from "@/lib/sampling/methods";
import { METHOD_NAMES } from "@/lib/sampling/settings";
import { readRecord } from "@/test/forge-bundle";
import { FORMAT_VERSION, PATHS } from "../bundle/format";
import { planBundle } from "../bundle/plan-bundle";
import { readZip } from "../bundle/read-zip";
import { buildReport } from "../model/build-report";
import { studyRecord } from "../model/subject";

const inFolder = (name: string) => packagePath("test/fixtures/bundles", name);
const KEPT = readdirSync(inFolder(""), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".zip"))
  .map((name) => name.replaceAll("\\", "/"));

async function verify(name: string, ...flags: string[]) {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => {
    log.mockRestore();
    process.exitCode = undefined;
  });
  await command.parseAsync([inFolder(name), ...flags], { from: "user" });
  return { status: process.exitCode, output: log.mock.calls.at(-1)![0] as string };
}

test("one is kept for the current version of the format and of each method", () => {
  expect(KEPT.some((name) => name.startsWith(`format-${FORMAT_VERSION}/`))).toBe(true);
  for (const method of METHOD_NAMES.filter((name) => METHODS[name].hasInterval)) {
    const { version } = createPlan({ method, budget: 100, confidence: 0.95 });
    expect(KEPT.map((name) => name.split("/")[1])).toContain(`${method}-${version}.zip`);
  }
});

test.each(KEPT)("%s still verifies", async (name) => {
  const documents = name.includes("shareable") ? [] : ["--documents", inFolder("documents.jsonl")];
  const { status, output } = await verify(name, ...documents);
  expect(output).toMatch(
    name.includes("validation")
      ? /^VERIFIED: The review found about \d+%/m
      : /^VERIFIED: About \d+ of (240|300) documents are relevant/m,
  );
  expect(status).toBe(0);
});

test.each(KEPT)("%s would be written again with the same fingerprint", async (name) => {
  const files = await readZip(inFolder(name));
  const record = readRecord(files);
  expect(planBundle(record).texts.get(PATHS.manifest)).toBe(files.get(PATHS.manifest)!.toString());
});

test("a kept count's report gives the figures that it first gave", async () => {
  const record = readRecord(await readZip(inFolder("format-1/adaptive-1-shareable.zip")));
  const words = JSON.stringify(buildReport(studyRecord(record)).sections);
  const first = [
    "about 88 of 240",
    "74 to 104 documents (31.0% to 43.3%)",
    "would be 89 (76 to 106)",
    "94.4% (95% interval 74.2% to 99%)",
    "0.89 (95% interval 0.46 to 0.97)",
  ];
  expect(first.filter((figures) => !words.includes(figures))).toEqual([]);
});

test("the command exits with 1 when a check fails, and with 2 when one that was asked for cannot be made", async () => {
  const shareable = "format-1/adaptive-1-shareable.zip";
  const failed = await verify(shareable, "--json", "--fingerprint", "0".repeat(64));
  expect([failed.status, JSON.parse(failed.output).verdict]).toEqual([1, "failed"]);
  const incomplete = await verify(shareable, "--json", "--documents", inFolder("documents.jsonl"));
  expect([incomplete.status, JSON.parse(incomplete.output).verdict]).toEqual([2, "incomplete"]);
});
