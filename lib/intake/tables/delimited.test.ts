import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { previewFiles, readFiles } from "@/test/builders/uploads";
import { CHUNK_BYTES } from "../bytes/source";
import { LIMITS } from "../limits";
import { RecordSplitter } from "./split-records";

const csv = (content: string | Buffer) => readFiles({ "a.csv": content });

describe("ids and headers", () => {
  it("keeps 00123 and 123 apart, and the byte-order mark off the first header", async () => {
    const { texts, codes } = await csv("\ufeffid,text\n00123,one\n123,two\n");
    expect(Object.entries(texts).sort()).toEqual([
      ["00123", "one"],
      ["123", "two"],
    ]);
    expect(codes).toEqual([]);
  });

  it.each(["正文", "邮件全文"])("finds a text column named %s", async (name) => {
    const { texts } = await csv(`序号,类别,${name}\nA1,甲,请尽快回复这封邮件\nA2,乙,合同已经签署\n`);
    expect(texts).toEqual({ A1: "请尽快回复这封邮件", A2: "合同已经签署" });
  });

  it("maps the usual names whatever their case or spacing, and keeps the other columns", async () => {
    const { documents } = await csv(
      " control  NUMBER ,Extracted_Text,CUSTODIAN,From,to,SUBJECT,DATE_SENT,TIME_SENT,Box,Box,__proto__\n" +
        "A1,Hello,Legal,a@example.com,b@example.com,Bid,5/21/2001,3:48 PM,7,8,9\n",
    );
    expect(documents[0]).toMatchObject({
      ...{ id: "A1", text: "Hello", custodian: "Legal", from: "a@example.com", to: "b@example.com" },
      ...{ subject: "Bid", date: "2001-05-21T15:48:00.000Z", source: { file: "a.csv", line: 2 } },
    });
    expect(Object.entries(documents[0].metadata).join(" ")).toBe(
      "TIME_SENT,3:48 PM Box,7 Box (2),8 __proto__,9",
    );
  });

  it("refuses a repeated or missing id, and loads the rest", async () => {
    const { texts, codes, exceptions } = await csv("id,text\nA,one\nA,two\n,three\nB,four\n");
    expect(texts).toEqual({ A: "one", B: "four" });
    expect(codes).toEqual(["refusal duplicate_id 3", "refusal missing_id 4"]);
    expect(exceptions[0].reason).toContain("line 2");
  });

  it("numbers rows that have no id column, and keeps the commas of a lone text column", async () => {
    expect((await csv("text\nyes, of course\nno, never\n")).texts).toEqual({
      "a.csv#1": "yes, of course",
      "a.csv#2": "no, never",
    });
  });

  it("does not lose the first row of a file without a header", async () => {
    expect((await csv("D1,the first text\nD2,the second text\n")).texts).toEqual({
      D1: "the first text",
      D2: "the second text",
    });
    expect((await csv("alpha,some words\nbeta,more words\n")).codes).toContain("notice header_guessed");
  });

  it("reads a table without prose as its cells", async () => {
    expect((await csv("team,wins\nBOS,95\n")).documents[0].text).toBe("team: BOS\nwins: 95");
  });
});

describe("quotes", () => {
  it.each([
    ['"Urgent" please call', '"Urgent" please call'],
    ['"Urgent" please "call"', '"Urgent" please "call"'],
    ['"""Urgent"" please call"', '"Urgent" please call'],
    ['a 5" disk', 'a 5" disk'],
    ['"He said "no", twice"', null],
    ['"He said "no" to me, twice"', 'He said "no" to me, twice'],
    ['"He said \\"no\\", twice"', 'He said "no", twice'],
    ['"Dear all,\nthe "new" plan, at last"', 'Dear all,\nthe "new" plan, at last'],
  ])("reads %j whole or refuses it, and leaves its neighbours alone", async (cell, text) => {
    const { texts, codes } = await csv(`id,text,box\nD1,one,1\nD2,${cell},2\nD3,"three",3\n`);
    expect(texts).toEqual({ D1: "one", D3: "three", ...(text && { D2: text }) });
    expect(codes).toEqual(text ? [] : ["refusal column_count 3"]);
  });

  it.each([
    ["no later quote", "D3,three\nD4,four\n"],
    ["a later quoted cell", 'D3,three\nD4,"four"\n'],
    ["every later cell quoted", '"D3","three"\n"D4","four"'],
  ])("reports an unclosed quote with its line, given %s", async (_, rest) => {
    const { texts, codes } = await csv(`id,text\nD1,"one\nmore"\nD2,"never closed\n${rest}`);
    expect(texts).toEqual({ D1: "one\nmore", D3: "three", D4: "four" });
    expect(codes).toEqual(["refusal unclosed_quote 4"]);
  });

  it("reports an unclosed quote before another quoted cell of its row", async () => {
    expect((await csv('id,text,box\nD1,"open,"7"\nD2,two,8\n')).codes).toEqual(["refusal unclosed_quote 2"]);
  });

  it("points out a cell that seems to have swallowed rows although it is valid CSV", async () => {
    expect((await csv('id,text\nD1,"open\nD2,two\nD3,five inch 5"\n')).codes).toEqual([
      "warning unclosed_quote 2",
    ]);
  });

  it("refuses rows of the wrong width", async () => {
    const { texts, codes } = await csv("id,text,box\nA,one,1\nB,two\nC,three,3,4\nD,four,4\n");
    expect(texts).toEqual({ A: "one", D: "four" });
    expect(codes).toEqual(["refusal column_count 3", "refusal column_count 4"]);
  });

  const splitAll = (text: string, size: number, dialect = { delimiter: ",", quote: '"' }) => {
    const splitter = new RecordSplitter(dialect, 3);
    const chunks = text.match(new RegExp(`[^]{1,${size}}`, "g")) ?? [];
    return [...chunks.flatMap((chunk) => splitter.write(chunk)), ...splitter.end()];
  };
  const awkward = (maxLength: number) => fc.string({ unit: fc.constantFrom(...'a1 ,"\n\\þ\x14'), maxLength });
  const chunkSize = fc.integer({ min: 1, max: 20 });

  it("reads back whatever was written properly, however it is cut into chunks", () => {
    const rows = fc.array(fc.array(awkward(8), { minLength: 3, maxLength: 3 }), {
      minLength: 1,
      maxLength: 6,
    });
    const dialects = fc.constantFrom({ delimiter: ",", quote: '"' }, { delimiter: "\x14", quote: "þ" });
    const property = fc.property(rows, dialects, chunkSize, (written, dialect, size) => {
      const { delimiter, quote } = dialect;
      const quoted = (cell: string) => quote + cell.replaceAll(quote, quote + quote) + quote;
      const text = written.map((cells) => cells.map(quoted).join(delimiter)).join("\n");
      expect(splitAll(text, size, dialect).map((row) => "cells" in row && row.cells)).toEqual(written);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("makes the same of broken text, however it is cut into chunks", () => {
    const property = fc.property(awkward(60), chunkSize, (text, size) => {
      expect(splitAll(text, size)).toEqual(splitAll(text, 1000));
    });
    fc.assert(property, { seed: 2, numRuns: 2000 });
  });
});

describe("sizes and bytes", () => {
  it("loads a 5 MB cell", async () => {
    const text = 'a "long", line\n'.repeat(350_000);
    const { texts } = await csv(`id,text\nA,"${text.replaceAll('"', '""')}"\nB,short\n`);
    expect(texts.A === text).toBe(true);
    expect(texts.B).toBe("short");
  });

  it("refuses a row past the limit and goes on", async () => {
    const { texts, codes } = await csv(
      `id,text\nA,one\nB,${"x".repeat(LIMITS.textCharacters + 2 * CHUNK_BYTES)}\nC,three\n`,
    );
    expect(texts).toEqual({ A: "one", C: "three" });
    expect(codes).toEqual(["refusal too_large 3"]);
  });

  it.each(["é", "😀", "\r\n"])("keeps %j whole when a chunk ends inside it", async (sign) => {
    const start = 'id,text\nA,"';
    const filler = "x".repeat(CHUNK_BYTES - start.length - 1);
    const { texts } = await csv(`${start}${filler}${sign}end"\n`);
    expect(texts.A.slice(filler.length)).toBe(`${sign.replace("\r", "")}end`);
  });

  it("turns NUL into a space", async () => {
    expect((await csv("id,text\nA,one\0two\n")).texts).toEqual({ A: "one two" });
  });

  it("finds the code page when the first accent comes late", async () => {
    const rows = Array.from({ length: 3000 }, (_, index) => `${index},${"plain ".repeat(20)}\n`).join("");
    const { texts } = await csv(iconv.encode(`id,text\n${rows}Z,Café “crème”\n`, "windows-1252"));
    expect(texts.Z).toBe("Café “crème”");
  });

  it("warns of a stray byte without garbling the rest", async () => {
    const { texts, codes } = await csv(
      Buffer.concat([Buffer.from("id,text\nA,Grüße\nB,x"), Buffer.from([0xeb, 10])]),
    );
    expect(texts).toEqual({ A: "Grüße", B: "x\ufffd" });
    expect(codes).toEqual(["warning undecodable 3"]);
  });
});

describe("a file saved another way", () => {
  const clean = "id,date,text\nD1,2021-03-14,Grüße from Zürich\nD2,2021-04-02,Second text\n";
  const withDates = (first: string, second: string) =>
    clean.replace("2021-03-14", first).replace("2021-04-02", second);

  it.each<[string, string | Buffer]>([
    ["semicolons", clean.replaceAll(",", ";")],
    ["tabs", clean.replaceAll(",", "\t")],
    ["a sep line", `sep=;\n${clean.replaceAll(",", ";")}`],
    ["a title", `Export of 4 May, final\n\n${clean}`],
    ["a padded title", `Export,,\nOwner:,Legal,\n,,\n${clean}`],
    ["empty rows", clean.replaceAll("\n", "\n\n,,\n  \n")],
    ["a row of totals", `${clean}Total,,2\n`],
    ["its header twice", clean.replace("D2", "\ufeffid,date,text\nD2")],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["trailing separators", clean.replaceAll("\n", ",\n")],
    ["UTF-16 with a mark", iconv.encode(clean, "utf-16le", { addBOM: true })],
    ["UTF-16 without a mark", iconv.encode(clean, "utf-16le")],
    ["big-endian UTF-16", iconv.encode(clean, "utf-16be")],
    ["Windows-1252", iconv.encode(clean, "windows-1252")],
    ["month first", withDates("3/14/2021", "4/2/2021")],
    ["day first", withDates("14.03.21", "02.04.21")],
    ["month names", withDates("14-Mar-2021", '"April 2, 2021"')],
    ["serial days", withDates("44269", "44288")],
  ])("gives the same documents with %s", async (_, content) => {
    const { documents, exceptions } = await csv(content);
    expect(documents.map(({ id, date, text, metadata }) => [id, date, text, metadata])).toEqual([
      ["D1", "2021-03-14T00:00:00.000Z", "Grüße from Zürich", {}],
      ["D2", "2021-04-02T00:00:00.000Z", "Second text", {}],
    ]);
    expect(exceptions.filter(({ type }) => type !== "notice")).toEqual([]);
  });

  it("reads Excel's Unicode text, which ends in .txt", async () => {
    const content = iconv.encode(clean.replaceAll(",", "\t"), "utf-16le", { addBOM: true });
    expect(Object.keys((await readFiles({ "a.txt": content })).texts)).toEqual(["D1", "D2"]);
  });
});

describe("dates", () => {
  const ambiguous = { "a.csv": "id,date,text\nA,01/02/2024,one\n" };

  it("asks when day and month cannot be told apart, and does not guess", async () => {
    expect((await previewFiles(ambiguous)).tables[0].questions).toMatchObject([
      { option: "dateOrder", answer: null },
    ]);
    const { documents, codes } = await readFiles(ambiguous);
    expect(documents[0]).toMatchObject({ date: null, metadata: { date: "01/02/2024" } });
    expect(codes).toEqual(["notice ambiguous_dates"]);
  });

  it("follows the answer", async () => {
    const { documents } = await readFiles(ambiguous, { files: { "a.csv": { dateOrder: "dmy" } } });
    expect(documents[0].date).toBe("2024-02-01T00:00:00.000Z");
  });

  it("looks past the first rows for a date that settles it", async () => {
    const rows = Array.from({ length: 300 }, (_, index) => `${index},01/02/2024,text\n`).join("");
    expect((await csv(`id,date,text\n${rows}Z,25/02/2024,text\n`)).documents[0].date).toMatch(/^2024-02-01/);
  });

  it.each(["13/21/2001", "2001-13-01", "13/01/2001"])(
    "loads a row dated %s without a date, and warns",
    async (date) => {
      const { documents, codes } = await csv(`id,date,text\nA,5/21/2001,one\nB,${date},two\n`);
      expect(documents.map((document) => document.date)).toEqual(["2001-05-21T00:00:00.000Z", null]);
      expect(documents[1].metadata).toEqual({ date });
      expect(codes).toContain("warning bad_date 3");
    },
  );
});
