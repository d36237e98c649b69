import { deflateSync } from "node:zlib";
import { utils, write } from "@e965/xlsx";
import { describe, expect, it } from "vitest";
import {
  compoundOf,
  docStreams,
  envelopeOf,
  join,
  numbers,
  packageOf,
  paragraph,
  pdfStream,
  rawPdfOf,
} from "@/test/builders/natives";
import { zipOf } from "@/test/builders/uploads";
import { detectFormat } from "../files/formats";
import { parseFile } from "../files/parse-file";
import { readExtras } from "./spreadsheet";

async function parse(name: string, content: string | Uint8Array | Promise<Uint8Array>) {
  const bytes = Buffer.from(await content);
  return parseFile({ format: detectFormat(name, bytes), bytes });
}

/** The text of each file inside, by its name. */
async function childrenOf(...file: Parameters<typeof parse>) {
  const children: Record<string, string> = {};
  for (const { name, content } of (await parse(...file)).attachments) {
    children[name] = "bytes" in content ? (await parse(name, content.bytes)).text : "problem";
  }
  return children;
}

const memo = packageOf("memo.txt", "The memo");
const native = { "\x01Ole10Native": join(numbers(4, memo.length), memo) };
const within = (folder: string, streams: object) =>
  Object.fromEntries(Object.entries(streams).map(([name, bytes]) => [`${folder}/${name}`, bytes]));
const slideRecord = (head: number, type: number, ...body: Buffer[]) =>
  join(numbers(2, head, type), numbers(4, join(...body).length), ...body);
const word = { "word/document.xml": `<d>${paragraph("Cover")}</d>` };

describe("embedded files", () => {
  it("are children of a DOCX, but formulas are not", async () => {
    const docx = zipOf({
      ...word,
      "word/embeddings/Inner.docx": await zipOf(word),
      "word/embeddings/oleObject1.bin": compoundOf(native),
      "word/embeddings/oleObject2.bin": compoundOf({ CONTENTS: rawPdfOf("In a PDF", {}) }),
      "word/embeddings/oleObject3.bin": compoundOf({ "Equation Native": "x" }),
    });
    expect(await childrenOf("a.docx", docx)).toEqual({
      "Inner.docx": "Cover",
      "memo.txt": "The memo",
      "oleObject2.pdf": "In a PDF",
    });
  });

  it("are children of a DOC and of a PPT", async () => {
    const doc = compoundOf({
      ...docStreams([["Outer"]]),
      ...within("ObjectPool/_1", docStreams([["Inner"]])),
      ...within("ObjectPool/_2", native),
    });
    expect(await childrenOf("a.doc", doc)).toEqual({ "Embedded 1.doc": "Inner", "memo.txt": "The memo" });
    const stored = slideRecord(0x10, 0x1011, numbers(4, 0), deflateSync(compoundOf(native)));
    expect(await childrenOf("a.ppt", compoundOf({ "PowerPoint Document": stored }))).toEqual({
      "memo.txt": "The memo",
    });
  });

  it("are children of OpenDocument, whose charts give their text", async () => {
    const body = (kind: string, text: string) =>
      `<d><office:body><office:${kind}><text:p>${text}</text:p></office:${kind}></office:body></d>`;
    const odt = zipOf({
      "content.xml": body("text", "Cover"),
      "Object 1/content.xml": body("spreadsheet", "Figures"),
      "Object 2/content.xml": body("chart", "Sales"),
      "Object 3": compoundOf(native),
    });
    expect(await childrenOf("a.odt", odt)).toEqual({ "Object 1.ods": "Figures", "memo.txt": "The memo" });
    expect((await parse("a.odt", odt)).text).toBe("Cover\n\nCharts:\nSales");
  });

  it("are children of RTF", async () => {
    const object = join(numbers(4, 0x501, 2, 8), "Package\0", numbers(4, 0, 0, memo.length), memo).toString(
      "hex",
    );
    const rtf = `{\\rtf1 Cover{\\object{\\*\\objdata ${object.replace(/.{40}/g, "$&\r\n")}}}}`;
    expect([(await parse("a.rtf", rtf)).text, await childrenOf("a.rtf", rtf)]).toEqual([
      "Cover",
      { "memo.txt": "The memo" },
    ]);
  });

  it("are children of the PDF page that they are clipped to", async () => {
    const page = "/Annots[<</Subtype/FileAttachment/Rect[0 0 9 9]/FS<</F(memo.txt)/EF<</F 5 0 R>>>>>>]";
    expect(await childrenOf("a.pdf", rawPdfOf("Cover", { page, objects: [pdfStream("The memo")] }))).toEqual({
      "memo.txt": "The memo",
    });
  });

  it("are named when they are damaged", async () => {
    const docx = zipOf({
      ...word,
      "word/embeddings/o.bin": compoundOf({ "\x01Ole10Native": native["\x01Ole10Native"].subarray(0, -3) }),
    });
    expect(await childrenOf("a.docx", docx)).toEqual({ o: "problem" });
  });
});

describe("text", () => {
  it("keeps a DOC's spaced text, marks its deletions, and shows only the results of its fields", async () => {
    const runs: [string, number[]?][] = [
      ["Pay ", [0x40, 0x88, 5, 0]],
      ["ten", [0x00, 0x08, 1]],
      [" fi\x1fve \x13PAGE\x141\x15\r"],
    ];
    expect((await parse("a.doc", compoundOf(docStreams(runs)))).text).toBe("Pay [deleted: ten] five 1");
  });

  it("puts an altChunk in its place, and names a part that cannot be read", async () => {
    const chunk = (id: string, target: string) =>
      `<Relationship Id="${id}" Type="http://x/aFChunk" Target="${target}"/>`;
    const { text, warnings } = await parse(
      "a.docx",
      zipOf({
        "word/document.xml": `<d>${paragraph("One")}<w:altChunk r:id="a"/><w:altChunk r:id="b"/>${paragraph("Three")}</d>`,
        "word/_rels/document.xml.rels": `<r>${chunk("a", "/word/c.html")}${chunk("b", "gone.rtf")}</r>`,
        "word/c.html": "<p>Two</p>",
        "word/footnotes.xml": "<cut",
      }),
    );
    expect([text, warnings.map(({ code }) => code)]).toEqual([
      "One\nTwo\n\nThree",
      ["part_skipped", "part_skipped"],
    ]);
  });

  it("reads a workbook's charts and page headers", async () => {
    const xlsx = zipOf({
      "xl/workbook.xml": '<w><sheet name="S" r:id="1"/></w>',
      "xl/_rels/workbook.xml.rels": '<r><R Id="1" Target="s.xml"/></r>',
      "xl/s.xml":
        '<s><headerFooter><oddHeader>&amp;C&amp;"Arial,Bold"&amp;12R&amp;&amp;D only&amp;P</oddHeader></headerFooter></s>',
      "xl/charts/chart1.xml":
        "<c><a:p><a:t>Leakage</a:t></a:p><c:numCache><c:pt><c:v>4</c:v></c:pt></c:numCache></c>",
    });
    expect((await parse("a.xlsx", xlsx)).text).toBe("Charts:\nLeakage\n\nHeaders and footers:\nR&D only");
  });

  it("reads the comments of XLS and PPT, and the headers of XLS", async () => {
    const sheet = utils.aoa_to_sheet([["pens"]]);
    sheet.A1.c = [{ a: "A", t: "Too dear" }];
    for (const bookType of ["biff8", "xlml"] as const) {
      expect(
        (await parse("a.xls", write(utils.book_new(sheet, "S"), { type: "buffer", bookType }))).text,
      ).toBe("S\npens\n\nComments:\nToo dear");
    }
    expect(readExtras(join(numbers(2, 0x809, 2, 0x600, 0x14, 10, 7), "\0&LDraft")).headers).toEqual([
      "\tDraft",
    ]);
    const comment = slideRecord(
      0x0f,
      0x2ee0,
      slideRecord(0x10, 0x0fba, Buffer.from("Check this", "utf16le")),
    );
    expect(
      (await parse("a.ppt", compoundOf({ "PowerPoint Document": slideRecord(0, 0x138b, comment) }))).text,
    ).toBe("Comments:\nCheck this");
  });

  it.each([
    [
      "a.doc",
      `<?xml version="1.0"?><w:wordDocument xmlns:w="urn:wordml"><w:binData>AAAA</w:binData>${paragraph("Agreed")}</w:wordDocument>`,
      "Agreed",
    ],
    ["a.xml", '<order to="Depot"><item>Bolts &amp; nuts</item></order>', "to: Depot\nBolts & nuts"],
    ["a.html.p7m", envelopeOf("<p>Agreed</p>"), "Agreed"],
    ["a.xls", "<table><tr><td>Agreed</td></tr></table>", "Agreed"],
    [
      "a.doc",
      "MIME-Version: 1.0\nContent-Type: multipart/related; boundary=b\n\n--b\nContent-Type: text/html\n\n<p>Agreed</p>\n--b--",
      "Agreed",
    ],
    [
      "a.rtf",
      String.raw`{\rtf1\ansicpg1251\deff1{\fonttbl{\f0\fcharset0 A;}{\f1 B;}}\f0 caf\'e9 \plain \'c4\'e0}`,
      "café Да",
    ],
  ])("reads %s without its markup (%#)", async (name, content, text) => {
    expect((await parse(name, content)).text).toBe(text);
  });
});

describe("placeholders", () => {
  it("gives an XFA form's questions and answers, or else a flag", async () => {
    const xfa =
      '<xdp><template xmlns="xfa-template"><text>Claim?</text></template><xfa:datasets><a>Twelve</a></xfa:datasets></xdp>';
    const form = (content: string) =>
      parse(
        "a.pdf",
        rawPdfOf("Please wait...", { catalog: "/AcroForm<</XFA 5 0 R>>", objects: [pdfStream(content)] }),
      );
    expect((await form(xfa)).text).toBe("Claim?\n\nAnswers:\nTwelve");
    expect(await form("locked")).toMatchObject({ text: "", flag: { code: "unsupported_format" } });
  });

  it.each([
    ["a.doc", compoundOf({ ...docStreams([["This document is protected"]]), "\tDRMContent": "x" })],
    ["a.pdf", rawPdfOf("This PDF file is protected", { objects: ["<</AFRelationship/EncryptedPayload>>"] })],
  ])("does not take the cover of a rights-protected %s as its text", async (name, bytes) => {
    expect(await parse(name, bytes)).toMatchObject({ text: "", flag: { code: "rights_protected" } });
  });

  it("flags a scan whose only text is its stamps, and not a short page", async () => {
    const objects = [pdfStream("x", "/Subtype/Image")];
    expect((await parse("a.pdf", rawPdfOf("CONFIDENTIAL ABC0000001", { objects }))).flag?.code).toBe(
      "image_only",
    );
    expect((await parse("a.pdf", rawPdfOf("Agreed. ABC0000001", { objects }))).flag).toBeNull();
  });
});
