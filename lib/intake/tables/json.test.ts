import fc from "fast-check";
import { expect, it } from "vitest";
import { readFiles } from "@/test/builders/uploads";
import { ValueSplitter } from "./split-json";

const RECORDS = [
  { id: "A", text: 'one ] } "x"' },
  { id: "B", text: "two" },
];
const LINES = RECORDS.map((record) => JSON.stringify(record)).join("\n");

it.each([
  ["a.jsonl", LINES],
  ["a.jsonl", `\ufeff\n${LINES.replace("\n", "\r\n\r\n")}\n`],
  ["a.json", LINES],
  ["a.jsonl", JSON.stringify(RECORDS)],
  ["a.json", JSON.stringify(RECORDS, null, 2)],
  ["a.json", JSON.stringify({ tags: [{ name: "x" }], documents: RECORDS, total: 2 })],
  ["a.json", RECORDS.map((record) => JSON.stringify(record, null, 2)).join("\n")],
])("reads %s holding %j", async (name, content) => {
  const { texts, codes } = await readFiles({ [name]: content });
  expect([texts, codes]).toEqual([{ A: RECORDS[0].text, B: "two" }, []]);
});

it("reads a single record that holds a list of its own", async () => {
  const { texts } = await readFiles({ "a.json": '{"id":"A","people":[{"name":"x"}],"text":"one"}' });
  expect(texts).toEqual({ A: "one" });
});

it("refuses bad records with their lines, and loads the rest", async () => {
  const { texts, codes } = await readFiles({ "a.jsonl": `{"id":"Z","text":\n[1]\n${LINES}` });
  expect(Object.keys(texts)).toEqual(["A", "B"]);
  expect(codes).toEqual(["refusal bad_json 1", "refusal bad_json 2"]);
});

it.each([
  ["is cut inside a record", `[${LINES.replace("\n", ",")},{"id":"C","te`],
  ["is cut between records", `[${LINES.replace("\n", ",")},`],
  ["has a second list", `${JSON.stringify(RECORDS)}[{"id":"C"}]`],
])("says so when a file %s", async (_, content) => {
  const { texts, codes } = await readFiles({ "a.json": content });
  expect([Object.keys(texts), codes]).toEqual([["A", "B"], ["refusal bad_json 1"]]);
});

it("keeps long numbers as written, flattens what is nested, and cleans strings", async () => {
  const { documents } = await readFiles({
    "a.jsonl": `{"id":12345678901234567891,"text":"a\\u0000b\\ud800","metadata":{"custodian":"Legal","box":1.10},"to":["x","y"]}
{"id":12345678901234567892,"text":"two"}`,
  });
  expect(documents).toMatchObject([
    {
      id: "12345678901234567891",
      text: "a b\ufffd",
      custodian: "Legal",
      to: "x; y",
      metadata: { "metadata.box": "1.10" },
    },
    { id: "12345678901234567892" },
  ]);
});

it("maps a key that first appears late", async () => {
  const early = Array.from({ length: 3000 }, (_, id) => JSON.stringify({ id, text: "x ".repeat(60) }));
  const { documents } = await readFiles({
    "a.jsonl": `${early.join("\n")}\n{"id":"Z","text":"z","custodian":"Legal"}`,
  });
  expect(documents.at(-1)?.custodian).toBe("Legal");
});

it("cuts any array into its values, whatever the chunks", () => {
  const property = fc.property(fc.array(fc.jsonValue()), fc.integer({ min: 1, max: 9 }), (values, size) => {
    const splitter = new ValueSplitter(1);
    const chunks = JSON.stringify(values).match(new RegExp(`[^]{1,${size}}`, "g")) ?? [];
    const records = [...chunks.flatMap((chunk) => splitter.write(chunk)), ...splitter.end()];
    expect(records.map(({ json }) => json)).toEqual(values.map((value) => JSON.stringify(value)));
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

it("takes Python's NaN as an empty cell, and leaves the word alone", async () => {
  const { documents } = await readFiles({
    "a.jsonl": '{"id":"A","text":"NaN is \\"NaN\\"","low":-Infinity,"sum":NaN}',
  });
  expect(documents.map(({ text, metadata }) => [text, metadata])).toEqual([
    ['NaN is "NaN"', { low: "-Infinity" }],
  ]);
});
