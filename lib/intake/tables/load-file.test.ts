import { symlinkSync } from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { attached, docxOf, emailOf, paragraph, PNG } from "@/test/builders/natives";
import { datOf, previewFiles, readFiles, readPath, writeFolder, zipOf } from "@/test/builders/uploads";

const INLINE = datOf([
  ["BEGDOC", "Extracted Text"],
  ["A1", "Dear Þóra,®það er café"],
  ["A2", 'He said "no", | twice'],
]);
const TEXTS = { A1: "Dear Þóra,\nþað er café", A2: 'He said "no", | twice' };
const withPaths = (...paths: string[]) =>
  datOf([["DOCID", "TEXTPATH"], ...paths.map((path, index) => [`A${index + 1}`, path])]);

describe("DAT dialects", () => {
  it.each<[string, string | Buffer]>([
    ["UTF-8", INLINE],
    ["a trailing 0x1A", `${INLINE}\x1a`],
    ["0x1A straight after the last quote", `${INLINE.trimEnd()}\x1a`],
    ["Windows-1252, which starts with FE", iconv.encode(INLINE, "windows-1252")],
    ["UTF-16", iconv.encode(INLINE, "utf-16le", { addBOM: true })],
    ["UTF-16 without a mark", iconv.encode(INLINE, "utf-16le")],
    ["big-endian UTF-16 without a mark", iconv.encode(INLINE, "utf-16be")],
    ["a pilcrow between cells", INLINE.replaceAll("\x14", "¶")],
    ["partly quoted rows", INLINE.replace("þA1þ", "A1").replace("þBEGDOCþ", "BEGDOC")],
    ["no header", INLINE.slice(INLINE.indexOf("\n") + 1)],
    ["pipe and caret", `BEGDOC|TEXT\nA1|${TEXTS.A1.replace("\n", "®")}\n^A2^|^${TEXTS.A2}^\n`],
  ])("reads %s", async (_, content) => {
    expect((await readFiles({ "a.dat": content })).texts).toEqual(TEXTS);
  });

  it("shows the ® option, and keeps the sign when it is off", async () => {
    const files = {
      "a.dat": datOf([
        ["DOCID", "TEXT"],
        ["A1", "Acme® widgets"],
      ]),
    };
    expect((await previewFiles(files)).tables[0].questions).toMatchObject([
      { option: "lineBreakSign", answer: true },
    ]);
    expect((await readFiles(files, { defaults: { lineBreakSign: false } })).texts.A1).toBe("Acme® widgets");
  });

  it("loses one row to an unclosed þ", async () => {
    const { texts, codes } = await readFiles({ "a.dat": INLINE.replace("caféþ", "café") });
    expect(texts).toEqual({ A2: TEXTS.A2 });
    expect(codes).toEqual(["refusal unclosed_quote 2"]);
  });

  it("reads an overlay, which has no text", async () => {
    const { documents } = await readFiles({
      "a.dat": `\ufeff${datOf([
        ["DOCID", "Call", "Note"],
        ["007", "Relevant", "a®b"],
      ])}`,
    });
    expect(documents).toMatchObject([{ id: "007", text: "", metadata: { Call: "Relevant", Note: "a\nb" } }]);
  });
});

describe("text by path", () => {
  it("follows any spelling into a zip, decodes each file by itself, and counts none of them twice", async () => {
    const zip = await zipOf({
      "Prod/VOL1/DATA/a.dat": withPaths(
        ".\\VOL1\\TEXT\\1.txt",
        "text/2.TXT",
        "..\\TEXT\\3.txt",
        "D:\\Out\\Prod\\VOL1\\TEXT\\4.txt",
      ),
      "Prod/VOL1/TEXT/1.txt": "\ufeffcafé one",
      "Prod/VOL1/TEXT/2.txt": iconv.encode("café two", "utf-16le"),
      "Prod/VOL1/TEXT/3.txt": iconv.encode("café three", "windows-1252"),
      "Prod/VOL1/TEXT/4.txt": "café four",
    });
    const { texts, codes } = await readFiles({ "prod.zip": zip });
    expect(texts).toEqual({ A1: "café one", A2: "café two", A3: "café three", A4: "café four" });
    expect(codes).toEqual([]);
  });

  it("finds text in a zip beside the load file, and in the folder of a load file named alone", async () => {
    const dat = withPaths("TEXT\\1.txt");
    expect((await readFiles({ "a.dat": dat, "TEXT.zip": await zipOf({ "1.txt": "one" }) })).texts).toEqual({
      A1: "one",
    });
    expect((await readPath(`${writeFolder({ "a.dat": dat, "text/1.TXT": "one" })}/a.dat`)).texts).toEqual({
      A1: "one",
    });
  });

  it("finds files named after their document when there is no path column", async () => {
    const dat = datOf([
      ["BEGBATES", "CUSTODIAN"],
      ["A1", "Legal"],
    ]);
    const { texts, natives } = await readFiles({
      "a.dat": dat,
      "TEXT/A1.txt": "one",
      "NATIVES/A1.csv": "a,b",
    });
    expect([texts, String(natives.A1)]).toEqual([{ A1: "one" }, "a,b"]);
  });

  it("flags a missing text, and never takes another volume's file for it", async () => {
    const files = { "a.dat": withPaths("VOL1\\TEXT\\1.txt", "VOL2\\TEXT\\1.txt"), "VOL1/TEXT/1.txt": "one" };
    const { documents, codes } = await readFiles(files);
    expect(documents[1]).toMatchObject({ text: "", flag: { code: "missing_text" } });
    expect(codes).toEqual(["warning missing_text 3"]);
    expect((await previewFiles(files)).exceptions).toMatchObject([{ code: "missing_text" }]);
  });

  it("falls back to the native file", async () => {
    const native = await docxOf({ document: paragraph("from Word") });
    const dat = datOf([
      ["DOCID", "OCRPATH", "NATIVELINK"],
      ["A1", "T\\1.txt", "N\\1.docx"],
    ]);
    const { documents, natives, codes } = await readFiles({ "a.dat": dat, "N/1.docx": native });
    expect(documents).toMatchObject([{ text: "from Word", flag: null, fileName: "1.docx" }]);
    expect([natives.A1, codes]).toEqual([native, ["warning missing_text 2"]]);
  });

  it.each(["upload", "upload/a.dat"])("reads nothing outside %s", async (target) => {
    const outside = writeFolder({ "private.txt": "private" });
    const paths = [
      "..\\private.txt",
      "x/../../private.txt",
      `${outside}/private.txt`,
      "link.txt",
      "linked/private.txt",
    ];
    const folder = writeFolder({ "private.txt": "private", "upload/a.dat": withPaths(...paths) });
    symlinkSync(`${outside}/private.txt`, `${folder}/upload/link.txt`);
    symlinkSync(outside, `${folder}/upload/linked`);
    const { documents, codes } = await readPath(`${folder}/${target}`);
    expect(documents.map(({ text }) => text)).toEqual(["", "", "", "", ""]);
    expect(codes).toContain("warning outside_upload 2");
  });
});

describe("what else a production holds", () => {
  const files = {
    "a.dat": withPaths("TEXT\\001\\1.txt"),
    "a.opt": "A1,V,PAGES\\1.tif,Y,,,2\nA1_2,V,PAGES\\2.tif,,,,\n",
    "TEXT/001/1.txt": "one",
    "TEXT/002/2.txt": "no row names this",
    ...{ "PAGES/1.tif": PNG, "PAGES/2.tif": PNG, "IMAGES/001/3.tif": PNG },
  };

  it("explains page images and refuses texts that no row names", async () => {
    const { texts, codes, exceptions } = await readFiles(files);
    expect(texts).toEqual({ A1: "one" });
    expect(codes).toEqual(["notice page_images", "refusal unlisted_file", "notice page_images"]);
    expect(exceptions[0].reason).toContain("2 page images of 1 document");
  });

  it("loads those texts when asked to", async () => {
    expect(Object.keys((await readFiles(files, { loadUnlistedFiles: true })).texts)).toEqual([
      "A1",
      "TEXT/002/2.txt",
    ]);
  });
});

describe("families", () => {
  const read = async (column: string, rows: string[], topLevelOnly = false) => {
    const dat = datOf([
      ["DOCID", ...column.split(":"), "TEXT"],
      ...rows.map((row) => [...row.split(":"), "text"]),
    ]);
    const { documents } = await readFiles({ "a.dat": dat }, { topLevelOnly });
    return documents.map(
      ({ id, parentId, familyId, isTopLevel }) => `${id} ${familyId} ${isTopLevel ? "top" : parentId}`,
    );
  };

  it("follows BEGATTACH, also when a child comes before its parent", async () => {
    expect(await read("BEGATTACH", ["A2:A1", "A1:A1", "A3:"])).toEqual([
      "A2 A1 A1",
      "A1 A1 top",
      "A3 A3 top",
    ]);
  });

  it("follows a range that covers the attachments alone", async () => {
    expect(await read("BEGATTACH:ENDATTACH", ["A1:A2:A3", "A2::", "A3::", "A4::"])).toEqual([
      "A1 A1 top",
      "A2 A1 A1",
      "A3 A1 A1",
      "A4 A4 top",
    ]);
  });

  it("makes no family of rows marked N/A", async () => {
    expect(await read("Family ID", ["A1:N/A", "A2:N/A"])).toEqual(["A1 A1 top", "A2 A2 top"]);
  });

  it("takes the first row of a labelled group as its parent", async () => {
    expect(await read("Group Identifier", ["1:1", "2:1", "3:2", "4:2"])).toEqual([
      "1 1 top",
      "2 1 1",
      "3 2 top",
      "4 2 3",
    ]);
  });

  it("follows a chain of parents to its root", async () => {
    expect(await read("Parent ID", ["A:", "B:A", "C:B"])).toEqual(["A A top", "B A A", "C A B"]);
  });

  it("can keep only top-level items", async () => {
    expect(await read("BEGATTACH", ["A1:A1", "A2:A1"], true)).toEqual(["A1 A1 top"]);
  });
});

describe("duplicates", () => {
  it.each([
    ["the same text", ["x", "", "", ""], ["x", "", "", ""], true],
    ["different texts under one vendor hash", ["x", "", "ab", ""], ["y", "", "ab", ""], false],
    ["one placeholder text under two vendor hashes", ["x", "", "ab", ""], ["x", "", "cd", ""], false],
    ["one placeholder text for two natives", ["x", "", "", "N/1.png"], ["x", "", "", "N/3.png"], false],
    ["the same words from two senders", ["x", "a", "", ""], ["x", "b", "", ""], false],
    ["no text under one vendor hash", ["", "", "ab", ""], ["", "", "ab", ""], false],
    ["no text and the same native", ["", "", "", "N/1.png"], ["", "", "", "N/2.png"], true],
  ])("with %s", async (_, first, second, areDuplicates) => {
    const dat = datOf([
      ["DOCID", "TEXT", "FROM", "MD5HASH", "NATIVE"],
      ["A1", ...first],
      ["A2", ...second],
    ]);
    const { documents } = await readFiles({
      "a.dat": dat,
      "N/1.png": PNG,
      "N/2.png": PNG,
      "N/3.png": PNG.subarray(0, 9),
    });
    expect(documents[0].contentHash === documents[1].contentHash).toBe(areDuplicates);
  });
});

it("says when a native has attachments that no row can stand for", async () => {
  const { codes } = await readFiles({
    "a.dat": datOf([
      ["DOCID", "NATIVEPATH"],
      ["A1", "N\\1.eml"],
    ]),
    "N/1.eml": emailOf("Bid", "Words", [attached("a.txt", "File")]),
  });
  expect(codes).toEqual(["warning part_skipped 2"]);
});
