import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { packagePath } from "@/lib/installation";
import { writeFolder } from "@/test/builders/uploads";
import { cleanEnvironment } from "@/test/tallymark-process";

function inspect(...args: string[]) {
  const command = [packagePath("bin/tallymark.js"), "inspect", ...args];
  return spawnSync(process.execPath, command, { encoding: "utf8", env: cleanEnvironment() });
}

const records = (output: string) =>
  output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

it("prints documents on stdout and exceptions on stderr, and succeeds despite them", () => {
  const folder = writeFolder({ "a.csv": "key|words\nA|one\nA|again\n", "b.html": "<p>two</p>" });
  const { status, stdout, stderr } = inspect(folder, "--json", "--map", "id=key", "--map", "text=words");
  expect(records(stdout)).toMatchObject([
    { id: "A", text: "one" },
    { id: "b.html", text: "two" },
  ]);
  expect(records(stderr)).toContainEqual(
    expect.objectContaining({ type: "refusal", line: 3, code: "duplicate_id" }),
  );
  expect(status).toBe(0);
});

it("fails when nothing can be read, and says why", () => {
  const { status, stdout, stderr } = inspect(`${writeFolder({ "a.zip": "PK\x03\x04cut" })}/a.zip`);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/a\.zip: The file is damaged[^]*No document could be read/);
});
