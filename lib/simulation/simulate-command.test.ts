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
    ["", `--search-query ${spell(1)}*`],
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

describe("simulate --produced", () => {
  const ids = [...texts.keys()].filter((at) => texts[at].includes(spell(0))).map(String);
  const list = write("produced.txt", ids.join("\n"));
  const validate = (file: string, flags = "") => run(plain, `--produced ${file} --runs 1 ${flags}`);

  it.each(["", "--method srs --produced-reviews 30", "--miss-rate 0.1 --checks 40 --reviewers 3"])(
    "gives each run its three measures, with %j",
    async (flags) => {
      const { trueRecall, runs } = JSON.parse((await validate(list, `--json --target 5% ${flags}`)).stdout);
      const share = expect.toSatisfy((value) => value >= 0 && value <= 1);
      const figure = { estimate: share, lower: share, upper: share };
      expect(trueRecall).toBe(ids.filter((id) => labels[Number(id)]).length / trueCount);
      expect(runs).toMatchObject([
        { reviews: 120, recall: figure, precision: figure, elusion: figure, verdict: "met" },
      ]);
    },
  );

  it.each([
    Buffer.from(`\uFEFF${ids.join("\r\n")}\r\n\r\n`, "utf16le"),
    `\uFEFFDoc ID\r${ids.join(" \r\r")}\r${ids[0]}`,
    ids.map((id) => `"${id}",,\n`).join(""),
  ])("reads the list however it was saved %#", async (content) => {
    const print = async (file: string) => (await validate(file, "--method srs --json")).stdout;
    expect(await print(write("saved.txt", content))).toBe(await print(list));
  });

  it("says in words when nothing or everything was produced", async () => {
    expect((await validate(write("none.txt", "\n"))).stdout).toMatch(
      /Recall +truly 0%.*\nPrecision +none: nothing/,
    );
    const all = write("all.txt", [...texts.keys()].join("\n"));
    expect((await validate(all)).stdout).toMatch(
      /Recall +truly 100%.*\n.*\nElusion +none: nothing was withheld/,
    );
  });

  it.each([
    [
      write("unknown.txt", "1\n\nABC-7\n2\n900"),
      "",
      '2 ids that no document has: "ABC-7" (line 3), "900" (line 5)',
    ],
    [path.join(folder, "absent"), "", "there is no such file"],
    [list, "--margin 10%", "cannot stop at a margin"],
    [list, "--method lss", "cannot validate a review"],
    [list, "--produced-reviews 30", "Only a plain random sample"],
  ])("explains bad input %#", async (file, flags, message) => {
    await expect(validate(file, flags)).rejects.toThrow(message);
  });
});
