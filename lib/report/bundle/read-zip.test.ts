import { mkdtempSync, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { afterAll, expect, test } from "vitest";
import { streamZip } from "../zip";
import { openBundle } from "./open-bundle";
import { readZip } from "./read-zip";

const folder = mkdtempSync(path.join(tmpdir(), "tallymark-zip-"));
afterAll(() => rmSync(folder, { recursive: true }));

const zip = (...files: [string, string][]) => buffer(streamZip(files.map(([name, text]) => [name, [text]])));

async function read(bytes: Buffer) {
  await writeFile(path.join(folder, "bundle.zip"), bytes);
  return readZip(path.join(folder, "bundle.zip"));
}

test("reads a bundle that was unpacked and zipped again in its folder", async () => {
  const files = await read(
    await zip(
      ["count/manifest.json", "{}"],
      ["count/rounds/1.json", "{}"],
      ["__MACOSX/count/._seed.txt", "x"],
    ),
  );
  expect([...files.keys()]).toEqual(["manifest.json", "rounds/1.json"]);
});

test("says what is wrong with a path or a file that is no zip", async () => {
  await expect(readZip(path.join(folder, "absent.zip"))).rejects.toThrow(/There is no file at/);
  await expect(readZip(folder)).rejects.toThrow(/is a folder/);
  await expect(read((await zip(["manifest.json", "{}"])).subarray(0, 60))).rejects.toThrow(
    /cannot be read as a bundle/,
  );
});

test("refuses two files of one name", async () => {
  await expect(read(await zip(["seed.txt", "a"], ["seed.txt", "b"]))).rejects.toThrow(
    /two files named seed.txt/,
  );
});

test("refuses a file of a gigabyte before unpacking it", async () => {
  const bytes = await zip(["events.jsonl", "small"]);
  bytes.writeUInt32LE(2 ** 30, bytes.indexOf("PK\x01\x02") + 24);
  await expect(read(bytes)).rejects.toThrow(/unpacks to more than any bundle does/);
});

test.each([
  ["other.txt", "{}", /not a Tallymark bundle/],
  ["manifest.json", '{"name":"an app"}', /not a Tallymark bundle/],
  ["manifest.json", "{", /manifest.json is not valid JSON/],
  ["manifest.json", '{"format":"tallymark-bundle","version":3}', /format version 3.*Upgrade Tallymark/],
  ["manifest.json", '{"format":"tallymark-bundle","version":1}', /malformed at edition/],
])("explains a zip whose %s is %s", (name, text, message) => {
  expect(() => openBundle(new Map([[name, Buffer.from(text)]]))).toThrow(message);
});
