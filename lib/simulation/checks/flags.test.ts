import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

import { afterAll, afterEach, describe, expect, it, vi } from "vitest";

import type { Simulation } from "../summarize-runs";

const folder = mkdtempSync(path.join(tmpdir(), "tallymark-checks-"));
const file = path.join(folder, "labelled.jsonl");
const lines = Array.from({ length: 2000 }, (_, at) => ({
  text: `note ${at}`,
  labels: at < 400 ? ["yes"] : [],
}));
writeFileSync(file, lines.map((line) => JSON.stringify(line)).join("\n"));

afterEach(() => vi.restoreAllMocks());
afterAll(() => rmSync(folder, { recursive: true }));

async function simulateWith(flags: string): Promise<Simulation["runs"]> {
  vi.resetModules();
  const { command } = await import("@/lib/cli/commands/simulate");
  const printed = vi.spyOn(console, "log").mockImplementation(() => {});
  vi.spyOn(console, "error").mockImplementation(() => {});
  command.exitOverride().configureOutput({ writeErr() {} });
  await command.parseAsync([file, ...`--label yes --method srs --runs 2 --json ${flags}`.split(" ")], {
    from: "user",
  });
  return JSON.parse(printed.mock.lastCall![0]).runs;
}

describe("simulate with reviewers who err", () => {
  it("errs at the stated rates, and anew in each run", async () => {
    const runs = await simulateWith("--budget 2000 --miss-rate 50% --false-rate 0.05");
    // 200 found and 80 wrongly flagged, with a standard deviation of 13.3.
    for (const { estimate } of runs) expect(Math.abs(estimate - 280)).toBeLessThan(45);
    expect(runs[0].estimate).not.toBe(runs[1].estimate);
  });

  it("corrects each run, and leaves the checks out of the reviews", async () => {
    const faultless = await simulateWith("--budget 200");
    const checked = await simulateWith("--budget 200 --miss-rate 0.3 --false-rate 0.2 --checks 200");
    checked.forEach((run, at) => {
      expect(Object.keys(run)).toEqual(Object.keys(faultless[at]));
      for (const [key, value] of Object.entries(faultless[at]))
        expect(run[key as "estimate"]).toBeCloseTo(value, 8);
    });
    expect(await simulateWith("--budget 200 --miss-rate 0 --checks 0")).toEqual(faultless);
  });

  it.each([
    ["--miss-rate 10", "a share from 0 to 1"],
    ["--false-rate -0.1", "a share from 0 to 1"],
    ["--miss-rate often", "a share from 0 to 1"],
    ["--miss-rate %", "a share from 0 to 1"],
    ["--checks 1.5", "a whole number of checks"],
    ["--checks -1", "a whole number of checks"],
    ["--checks 10 --method qlcc", "Leave out --checks"],
  ])("refuses %s", async (flags, message) => {
    await expect(simulateWith(flags)).rejects.toThrow(message);
  });
});
