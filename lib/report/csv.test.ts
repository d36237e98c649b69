import { text } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { type CellValue, streamCsv } from "./csv";

async function readBack(cells: CellValue[]) {
  const header = cells.map((_, column) => `column ${column}`);
  return (parse(await text(streamCsv(header, [cells])), { bom: true }) as string[][])[1];
}

test("starts with a byte order mark and ends lines with CRLF", async () => {
  const chunks = [];
  for await (const chunk of streamCsv(["id", "note"], [["A-1", "契約"]])) chunks.push(chunk);
  expect(chunks.join("")).toBe("\uFEFFid,note\r\nA-1,契約\r\n");
});

test.each(["=1+1", "+1+1", "-1+1", "@SUM(A1)", "\t=1", " =1+1", "＝1+1"])(
  "keeps %j as text",
  async (note) => {
    expect(await readBack([note])).toEqual([`'${note}`]);
  },
);

test("leaves numbers as numbers", async () => {
  expect(await readBack([-0.02, "-0.02", 12, null, true])).toEqual(["-0.02", "-0.02", "12", "", "yes"]);
});

test("any text comes back from a CSV reader, at most behind an apostrophe", async () => {
  const cell = fc.string({ unit: fc.constantFrom('"', ",", ";", "\r", "\n", "=", " ", "a", "ש", "😀") });
  await fc.assert(
    fc.asyncProperty(fc.array(cell, { minLength: 2, maxLength: 4 }), async (cells) => {
      expect((await readBack(cells)).map((read) => read.replace(/^'/, ""))).toEqual(cells);
    }),
    { seed: 1 },
  );
});
