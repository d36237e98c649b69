import { utils, write } from "@e965/xlsx";
import { expect, it } from "vitest";
import { readFiles } from "@/test/builders/uploads";

function workbookOf(sheets: Record<string, unknown[][]>, bookSST = true): Buffer {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: "buffer", bookSST });
}

it.each([true, false])("reads cells as they are shown (shared strings: %s)", async (isShared) => {
  const rows = [
    ["Export"],
    [],
    ["DOCID", "Date", "Amount", "Text"],
    ["00123", { t: "n", v: 44269.5, z: "dd/mm/yyyy hh:mm" }, 0.1 + 0.2, "a < b\r\nsecond line"],
    [123, null, null, "two"],
    [{ t: "n", v: 7, z: "00000" }],
  ];
  const { documents } = await readFiles({ "a.xlsx": workbookOf({ Documents: rows }, isShared) });
  expect(documents).toMatchObject([
    {
      id: "00123",
      date: "2021-03-14T12:00:00.000Z",
      metadata: { Amount: "0.3" },
      text: "a < b\nsecond line",
      source: { line: 4 },
    },
    { id: "123", date: null, text: "two" },
    { id: "00007", flag: { code: "no_text" } },
  ]);
});

it("reads every sheet that lists documents, and names the one that does not", async () => {
  const sheet = (id: string) => [
    ["id", "text"],
    [id, "words"],
  ];
  const { texts, codes } = await readFiles({
    "a.xlsx": workbookOf({
      Cover: [["Prepared for"], ["the court"]],
      First: sheet("A"),
      Empty: [],
      Second: sheet("B"),
    }),
  });
  expect([Object.keys(texts), codes]).toEqual([["A", "B"], ["notice skipped"]]);
});

it("takes a ledger among other files as one document, unless told otherwise", async () => {
  const files = {
    "a.xlsx": workbookOf({
      Costs: [
        ["item", "cost"],
        ["pens", 3],
        ["ink", 4],
      ],
    }),
    "b.txt": "note",
  };
  expect((await readFiles(files)).texts).toEqual({
    "a.xlsx": "Costs\nitem\tcost\npens\t3\nink\t4",
    "b.txt": "note",
  });
  expect((await readFiles(files, { files: { "a.xlsx": { readAs: "table" } } })).documents).toHaveLength(3);
});

it("takes a lone workbook with comments as one document, or says what its rows leave out", async () => {
  const commented = (rows: string[][]) => {
    const sheet = utils.aoa_to_sheet(rows);
    sheet.A2.c = [{ a: "A", t: "Too dear" }];
    return write(utils.book_new(sheet, "S"), { type: "buffer", bookType: "xlsx" });
  };
  const ledger = await readFiles({
    "a.xlsx": commented([
      ["item", "cost"],
      ["pens", "3"],
    ]),
  });
  expect(ledger.texts).toEqual({ "a.xlsx": expect.stringContaining("Too dear") });
  const list = await readFiles({
    "a.xlsx": commented([
      ["id", "text"],
      ["A", "words"],
    ]),
  });
  expect([list.texts, list.codes]).toEqual([{ A: "words" }, ["warning part_skipped"]]);
});
