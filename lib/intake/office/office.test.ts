import { utils, write } from "@e965/xlsx";
import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { compoundOf, docxOf, paragraph, pdfOf, PNG } from "@/test/builders/natives";
import { readFiles, zipOf } from "@/test/builders/uploads";
import { rtfToText } from "./rtf";

const textOf = async (name: string, content: string | Buffer) =>
  (await readFiles({ [name]: content })).texts[name];

it("reads Word's tables, text boxes, tracked changes, footnotes, comments and headers", async () => {
  const box = `<w:txbxContent>${paragraph("In a box")}</w:txbxContent>`;
  const docx = await docxOf({
    document: `<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>Pay </w:t><w:delText>ten</w:delText><w:t> five</w:t></w:r></w:p>
      <w:tbl><w:tr><w:tc>${paragraph("left")}</w:tc><w:tc>${paragraph("right")}</w:tc></w:tr></w:tbl>
      <mc:Choice>${box}</mc:Choice><mc:Fallback>${box}</mc:Fallback>`,
    footnotes: paragraph("A footnote"),
    comments: paragraph("A comment"),
    header1: paragraph("Confidential"),
  });
  expect(await textOf("a.docx", docx)).toBe(
    "Pay [deleted: ten] five\nleft\tright\n\nIn a box\n\nFootnotes:\nA footnote\n\nComments:\nA comment\n\nHeaders and footers:\nConfidential",
  );
});

it("reads slides in their order, and OpenDocument", async () => {
  const slide = (text: string) => `<a:p><a:t>${text}</a:t></a:p>`;
  const pptx = await zipOf({ "ppt/slides/slide10.xml": slide("ten"), "ppt/slides/slide2.xml": slide("two") });
  expect(await textOf("a.pptx", pptx)).toBe("two\n\nten");
  expect(await textOf("a.odt", await zipOf({ "content.xml": "<text:p>one<text:s/>two</text:p>" }))).toBe(
    "one two",
  );
});

it("reads older Excel and PowerPoint", async () => {
  const book = utils.book_new(utils.aoa_to_sheet([["pens", 3]]), "Costs");
  expect(await textOf("a.xls", write(book, { type: "buffer", bookType: "biff8" }))).toBe("Costs\npens\t3");
  const records = Buffer.from("\x0f\0\xee\x03\x0d\0\0\0\0\0\xa8\x0f\x05\0\0\0Slide", "latin1");
  expect(await textOf("a.ppt", compoundOf({ "PowerPoint Document": records }))).toBe("Slide");
});

it("reads RTF with its code pages, and without its tables of fonts", () => {
  const rtf = String.raw`{\rtf1\ansi\ansicpg1252{\fonttbl{\f0 Arial;}{\f1\fcharset128 Mincho;}}{\*\generator Tool;}\f0 Caf\'e9 \{x\}\par{\f1\'93\'fa\'96\'7b} \u8364?5}`;
  expect(rtfToText(Buffer.from(rtf))).toBe("Café {x}\n日本 €5");
});

it("reads HTML in the encoding that it declares, without its scripts", async () => {
  const html = iconv.encode(
    '<meta charset="koi8-r"><title>Тема</title><script>run()</script><p>Да</p>',
    "koi8-r",
  );
  expect((await readFiles({ "a.html": html })).documents[0]).toMatchObject({ subject: "Тема", text: "Да" });
});

it("reads HTML with thousands of unclosed tags", async () => {
  expect(await textOf("a.html", `${"<font><div>".repeat(3000)}<style>p{}</style>deep <b>words</b>`)).toBe(
    "deep words",
  );
});

it("goes by a file's bytes, not its extension", async () => {
  expect(await textOf("a.doc", await pdfOf("Really a PDF"))).toBe("Really a PDF");
});

it.each<[string, string, () => Promise<Buffer> | Buffer]>([
  ["password_protected", "a.pdf", () => pdfOf("Locked", { userPassword: "unknown" })],
  ["password_protected", "a.docx", () => compoundOf({ EncryptedPackage: "locked" })],
  ["image_only", "a.pdf", () => pdfOf(null)],
  ["image_only", "a.png", () => PNG],
  ["unsupported_format", "a.dwg", () => Buffer.from("AC1032\0\0\0\x01\x02\x03")],
  ["damaged", "a.pdf", () => Buffer.from("%PDF-1.4 and no more")],
  ["damaged", "a.docx", async () => (await docxOf({ document: paragraph("cut") })).subarray(0, 60)],
  ["empty_file", "a.txt", () => Buffer.alloc(0)],
])("keeps a document flagged %s (%s), with its native", async (code, name, make) => {
  const content = await make();
  const { documents, natives, codes } = await readFiles({ [name]: content });
  expect(documents).toMatchObject([{ id: name, text: "", flag: { code } }]);
  expect([natives[name], codes]).toEqual([content, [`warning ${code}`]]);
});
