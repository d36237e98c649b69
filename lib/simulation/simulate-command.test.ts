import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { gzipSync } from "node:zlib";

import { afterAll, afterEach, describe, expect, it, vi } from "vitest";

import { generateTexts, spell } from "@/test/builders/text-population";

const folder = mkdtempSync(path.join(tmpdir(), "tallymark-simulate-"));
const { texts, labels, trueCount } = generateTexts({ size: 500, prevalence: 0.2 });
const lines = texts
  .map((text, at) =>
    JSON.stringify({ id: String(at), text, labels: labels[at] ? ["yes"] : [], coded: labels[at] }),
  )
  .join("\n");

function write(name: string, content: string | Buffer) {
  writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

const plain = write("plain.jsonl", `\uFEFF${lines}\n\n`);

async function run(file: string, flags = "") {
  vi.resetModules();
  const { command } = await import("@/lib/cli/commands/simulate");
  const [out, err] = (["log", "error"] as const).map((name) =>
    vi
      .spyOn(console, name)
      .mockClear()
      .mockImplementation(() => {}),
  );
  const args = `--label yes --budget 120 --runs 3 ${flags}`.trim().split(" ");
  await command
    .exitOverride()
    .configureOutput({ writeErr() {} })
    .parseAsync([file, ...args], { from: "user" });
  return { stdout: out.mock.calls.join("\n"), stderr: err.mock.calls.join("\n") };
}

afterEach(() => vi.restoreAllMocks());
afterAll(() => rmSync(folder, { recursive: true }));

describe("simulate", () => {
  it("prints the same runs for the same seed, gzipped or not, with progress apart", async () => {
    const { stdout, stderr } = await run(plain, "--seed 7 --json");
    const figure = expect.any(Number);
    expect(JSON.parse(stdout)).toEqual({
      documents: 500,
      trueCount,
      runs: Array(3).fill({ estimate: figure, lower: figure, upper: figure, reviews: 120 }),
    });
    expect(stderr).toContain("Run 3 of 3");
    expect((await run(write("packed", gzipSync(lines)), "--seed 7 --json")).stdout).toBe(stdout);
    expect((await run(plain, "--seed 8 --json")).stdout).not.toBe(stdout);
  });

  it("is steered by the question and the instructions, but not in version 1", async () => {
    const print = async (flags: string) => (await run(plain, `--json ${flags}`.trim())).stdout;
    const steering = ["", `--question ${spell(0)}`, `--instructions ${spell(1)}`];
    const results = [];
    for (const flags of steering) results.push(await print(flags));
    expect(new Set(results).size).toBe(3);
    expect(await print(`--method-version 1 ${steering[1]}`)).toBe(await print("--method-version 1"));
    await expect(print("--method-version 3")).rejects.toThrow("no version 3");
  });

  it("summarises, and says when a method has no guarantee or a label is absent", async () => {
    expect((await run(plain)).stdout).toMatch(/Bias.*\nGain.*\nCoverage.*95%.*\nWidth/);
    expect((await run(plain, "--method qlcc")).stdout).toMatch(/Coverage.*no guarantee/);
    const { stdout, stderr } = await run(plain, "--label other");
    expect(stdout).not.toContain("NaN");
    expect(stderr).toContain('no document has the label "other"');
  });

  it.each([
    ["--method ssp", "--group-by coded"],
    ["--method lss", "--stratifier fixed-height"],
    ["", "--coding-field coded"],
    ["", "--confidence 99%"],
    ["", "--margin 90%"],
    ["", "--reviewers 20 --slowdown 3"],
  ])("heeds %s %s", async (method, flag) => {
    expect((await run(plain, `--json ${method} ${flag}`.replace("  ", " "))).stdout).not.toBe(
      (await run(plain, `--json ${method}`)).stdout,
    );
  });

  it.each([
    [path.join(folder, "absent"), "", "there is no such file"],
    [folder, "", "it is a folder"],
    [write("empty", ""), "", "holds no documents"],
    [write("cut", gzipSync(lines).subarray(0, 20)), "", "compression is damaged"],
    [write("bad", `${lines}\n{"text": 1}`), "", "line 501 is not"],
    [plain, "--method ssp --group-by year", 'has the field "year"'],
    [plain, "--budget 1.5", "whole number"],
    [plain, "--margin 0.1", "such as 10%"],
  ])("explains bad input %#", async (file, flags, message) => {
    await expect(run(file, flags)).rejects.toThrow(message);
  });
});
