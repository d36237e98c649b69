import fc from "fast-check";
import iconv from "iconv-lite";
import sharp from "sharp";
import { describe, expect, it } from "vitest";
import { packagePath } from "@/lib/installation";
import { keepBody } from "@/lib/intake/mail/formatted-body";
import { formatBody } from "@/lib/intake/mail/outlook";
import { closeStore, listStore, readStoreMessage } from "@/lib/intake/mail/pst";
import { compoundOf, emailOf, join, numbers } from "@/test/builders/natives";
import { faxOf, pngOf, readFaxPage } from "@/test/builders/pictures";
import { zipOf } from "@/test/builders/uploads";
import * as files from "@/test/builders/viewable";
import { VIEW_LIMITS } from "./limits";
import { makeView } from "./make-view";
import { drawPage } from "./pictures";
import { allowDeclaration } from "./rich/allowed";
import { countFrames } from "./tiff";
import type { RichElement, RichNode, RichView, SheetsView } from "./types";

const view = (name: string, content: string | Buffer) => makeView(name, Buffer.from(content));
const rich = async (name: string, content: string | Buffer) => {
  const made = await view(name, content);
  expect(made).toMatchObject({ kind: "rich" });
  return made as RichView;
};
const textOf = (node: RichNode): string =>
  typeof node === "string" ? node : (node.children ?? []).map(textOf).join("");
const elementsOf = (nodes: RichNode[]): RichElement[] =>
  nodes.flatMap((node) => (typeof node === "string" ? [] : [node, ...elementsOf(node.children ?? [])]));
const textsOf = ({ nodes }: RichView, wanted: string) =>
  elementsOf(nodes)
    .filter(({ tag, attributes }) => tag === wanted || attributes?.["data-role"] === wanted)
    .map((element) => textOf(element).trim());

describe("mail", () => {
  it("keeps strike-through, empty cells and inline pictures", async () => {
    const mail = await rich("a.eml", await files.htmlMailOf(`${files.PRICE_TABLE}<img src="cid:logo">`));
    expect(textsOf(mail, "s")).toEqual(["not"]);
    expect(textsOf(mail, "td")).toEqual(["14", "", "250"]);
    expect(mail.pictures).toEqual([expect.stringMatching(/^data:image\/webp/)]);
  });

  it("applies style sheets in a browser's order, and shows hidden text as such", async () => {
    const css =
      "#a { color: red } .x { color: blue; text-decoration: line-through } p { font-weight: bold !important }";
    const html = `<style><!-- ${css} --></style><p id=a class=x style="font-weight:400">not</p><p hidden>secret</p>`;
    const page = await rich("a.html", html);
    const [paragraph] = elementsOf(page.nodes).filter(({ tag }) => tag === "p");
    expect(page.styles[paragraph.style!]).toEqual({
      color: "red",
      "text-decoration": "line-through",
      "font-weight": "bold",
    });
    expect(textsOf(page, "hidden")).toEqual(["secret"]);
  });

  it("passes on nothing that runs, fetches, takes the focus or leaves its place", async () => {
    const page = await rich("a.html", files.hostileHtml("http://far.example"));
    const elements = elementsOf(page.nodes);
    expect(new Set(elements.map(({ tag }) => tag))).toEqual(new Set(["div", "p", "i", "b", "span", "table"]));
    expect(new Set(elements.flatMap(({ attributes }) => Object.keys(attributes ?? {})))).toEqual(
      new Set(["data-role", "title", "type"]),
    );
    expect(JSON.stringify(page.styles)).not.toMatch(/far\.example|position|z-index/);
    expect(page.pictures).toEqual([]);
    expect(page.nodes.map(textOf).join("")).toContain("Harmless words here.");
  });

  it("allows no value that calls an unknown function, however it is spelt", () => {
    const piece = fc.constantFrom(
      "u",
      "rl",
      "url",
      "\\75",
      "\\",
      "(",
      ")",
      '"',
      "'",
      " ",
      "/*",
      "*/",
      "var",
      "rgb",
      "x",
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
        const value = pieces.join("");
        const outside = value.replace(/"(\\.|[^"\\])*"|'[^']*'/g, " ");
        return !allowDeclaration("background", value, false) || !/\\|\/\*|["']|(?<!rgb)\(/.test(outside);
      }),
      { seed: 1, numRuns: 3000 },
    );
  });

  it("cuts a huge body short and says so, and flattens a deep one", async () => {
    const page = await rich("a.html", "<div>".repeat(300) + "<br>x".repeat(VIEW_LIMITS.elements));
    expect(page.remarks[0]).toContain("only its start");
    const depthOf = (node: RichNode): number =>
      typeof node === "string"
        ? 0
        : 1 + (node.children ?? []).reduce((most, child) => Math.max(most, depthOf(child)), 0);
    expect(depthOf(page.nodes[0])).toBeLessThanOrEqual(VIEW_LIMITS.depth + 2);
  });

  it("finds an Outlook message's HTML, also inside its RTF", async () => {
    const msg = compoundOf({
      "__substg1.0_0037001F": Buffer.from("Hi", "utf16le"),
      "__substg1.0_10130102": files.PRICE_TABLE,
    });
    expect(textsOf(await rich("a.msg", msg), "s")).toEqual(["not"]);
    const rtf = String.raw`{\rtf1\ansi\ansicpg1252\fromhtml1{\fonttbl{\f0 Arial;}}{\*\htmltag <s>}caf\'e9{\*\htmltag </s>}}`;
    const compressedRtf = join(numbers(4, rtf.length + 12, rtf.length), "MELA", numbers(4, 0), rtf);
    expect(formatBody({ plain: "", html: "", compressedRtf }, () => [])?.html).toBe("<s>café</s>");
  });

  it("shows the items of a mail store from the bodies that an import keeps", async () => {
    const path = packagePath(
      "node_modules/pst-extractor/example/testdata/pstextractortestpdf@outlook.com.ost",
    );
    const ids = listStore(path).flatMap(({ messageIds, isSystem }) => (isSystem ? [] : messageIds));
    const { body, text } = ids
      .map((id) => keepBody(readStoreMessage(path, id)))
      .find(({ body, text }) => body && text)!;
    closeStore();
    const [word] = /\p{L}{5,}/u.exec(text)!;
    expect((await rich("body.eml", Buffer.from(body!))).nodes.map(textOf).join("")).toContain(word);
  });

  it("leaves a plain message to its text", async () => {
    expect(await view("a.eml", emailOf("Hi", "Plain"))).toEqual({ kind: "none", reason: null });
  });
});

it("marks a Word file's tracked changes, and keeps its table and its fields", async () => {
  const word = await rich("a.docx", await files.wordFileOf(files.REVISED_CONTRACT));
  expect(textsOf(word, "del")).toEqual(["not"]);
  expect(textsOf(word, "ins")).toEqual(["gladly", "Linked", "moved"]);
  expect(textsOf(word, "p")).toContain("Linked field moved");
  expect(textsOf(word, "td")).toEqual(["Hour", "Megawatts", "Price", "14", "", "250"]);
  expect(globalThis).not.toHaveProperty("document");
});

describe("grids", () => {
  it("shows a workbook's hidden rows, columns and sheets, and its comments, as such", async () => {
    const [prices, hidden] = ((await view("a.xlsx", files.workbookOf())) as SheetsView).sheets;
    expect(prices.columns.map(({ isHidden }) => isHidden)).toEqual([false, true, false]);
    expect(prices.rows.map(({ isHidden }) => isHidden)).toEqual([false, false, true]);
    expect(prices.rows[1].cells).toMatchObject([
      { column: 0 },
      { column: 2, text: "$250.00", comment: "Desk: Above the cap" },
    ]);
    expect([prices.isHidden, hidden.isHidden]).toEqual([false, true]);
  });

  it.each(["biff8", "xlsb", "ods", "xlml"] as const)("reads a workbook saved as %s", async (type) => {
    const { sheets } = (await view(`a.${type}`, files.workbookOf(type))) as SheetsView;
    expect(sheets.map(({ rows }) => rows.at(-1)?.cells.at(-1)?.text)).toEqual(["999", "Side deal"]);
  });

  it("keeps a CSV file's cells as typed, whatever its delimiter and encoding", async () => {
    const csv = iconv.encode('Straße;Code;Tag\r\n"a;\nb";007;\r\n;;1/2\r\n', "utf-16le", { addBOM: true });
    const [{ rows }] = ((await view("a.csv", csv)) as SheetsView).sheets;
    expect(rows.map(({ cells }) => cells.map(({ column, text }) => `${column} ${text}`))).toEqual([
      ["0 Straße", "1 Code", "2 Tag"],
      ["0 a;\nb", "1 007"],
      ["2 1/2"],
    ]);
  });

  it("says when a sheet is cut short", async () => {
    const { sheets, remarks } = (await view(
      "a.csv",
      "a,b\n".repeat(VIEW_LIMITS.sheetRows + 1),
    )) as SheetsView;
    expect([sheets[0].rows.length, remarks.length]).toEqual([VIEW_LIMITS.sheetRows, 1]);
  });
});

describe("slides come one by one, with their notes", () => {
  it("from PPTX", async () => {
    const slides = [
      { words: "Plan &lt;b&gt;A", notes: "Say little" },
      { words: "Plan B", notes: "Say nothing", isHidden: true },
    ];
    const show = await rich("a.pptx", await files.slidesOf(slides));
    expect(textsOf(show, "caption")).toEqual(["Slide 1 of 2", "Slide 2 of 2 (hidden in the show)"]);
    expect(textsOf(show, "slide")).toEqual(["Plan <b>A", "Plan B"]);
    expect(textsOf(show, "notes")).toEqual(["NotesSay little", "NotesSay nothing"]);
  });

  it("from ODP", async () => {
    const content =
      "<o:body><d:page><t:p>Plan<t:s/>A</t:p><p:notes><t:p>Say little</t:p></p:notes></d:page></o:body>";
    const show = await rich(
      "a.odp",
      await zipOf({ mimetype: "application/vnd.oasis.opendocument.presentation", "content.xml": content }),
    );
    expect([textsOf(show, "paper"), textsOf(show, "notes")]).toEqual([["Plan A"], ["NotesSay little"]]);
  });

  it("from PPT", async () => {
    const record = (head: number, type: number, ...pieces: (string | Buffer)[]) =>
      join(numbers(2, head, type), numbers(4, join(...pieces).length), ...pieces);
    const slide = record(0x0f, 0x03ee, record(0, 0x0fa8, "A box"));
    const notes = record(
      0x0f,
      0x03f0,
      record(1, 0x03f1, numbers(4, 256, 0)),
      record(0, 0x0fa8, "Say little"),
    );
    const stream = join(
      ...[slide, notes],
      record(0x0f, 0x0ff0, record(0, 0x03f3, numbers(4, 1, 0, 1, 256, 0)), record(0, 0x0fa8, "Title")),
      record(0x2f, 0x0ff0, record(0, 0x03f3, numbers(4, 2, 0, 0, 257, 0))),
      record(0, 0x1772, numbers(4, (2 << 20) + 1, 0, slide.length)),
    );
    const show = await rich("a.ppt", compoundOf({ "PowerPoint Document": stream }));
    expect([textsOf(show, "paper"), textsOf(show, "notes")]).toEqual([["TitleA box"], ["NotesSay little"]]);
  });
});

describe("pictures", () => {
  it("gives each page of a fax, with its pixels made square", async () => {
    const fax = await faxOf(3, { width: 200, height: 130, resolution: [200, 100] });
    expect(await view("fax", fax)).toMatchObject({ kind: "pages", pages: { length: 3 } });
    const { bytes } = await drawPage(fax, 2, 900);
    expect(await readFaxPage(bytes)).toBe(3);
    expect(await sharp(bytes).metadata()).toMatchObject({ width: 200, height: 260 });
  });

  it("stands a photograph upright, and reads a GIF", async () => {
    const wide = sharp(await pngOf("teal")).resize(40, 20);
    const photograph = await wide.clone().withMetadata({ orientation: 6 }).jpeg().toBuffer();
    expect(await sharp((await drawPage(photograph, 0, 900)).bytes).metadata()).toMatchObject({
      width: 20,
      height: 40,
    });
    expect(await view("a.gif", await wide.gif().toBuffer())).toMatchObject({ pages: { length: 1 } });
  });

  it("counts a TIFF's pages without throwing, however it is damaged", async () => {
    const fax = await faxOf(3);
    fc.assert(
      fc.property(fc.nat(fax.length - 1), fc.nat(255), fc.nat(fax.length), (at, byte, length) => {
        const frames = countFrames(
          Buffer.from(fax)
            .fill(byte, at, at + 1)
            .subarray(0, length),
        );
        return frames >= 1 && frames < 20;
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

it.each<[string, string | Buffer, RegExp]>([
  ["a.dwg", "AC1027\0\0\0\x01\x02", /no viewer for \.dwg files/],
  ["a.doc", compoundOf({ WordDocument: "x" }), /Word 97/],
  ["a.docx", compoundOf({ EncryptedPackage: "x" }), /password/],
  ["a.xlsx", "PK\x03\x04 cut short", /damaged|new copy/],
  ["a.png", "words", /is not such a file/],
  ["a.tif", "", /empty/],
])("says why %s cannot be shown", async (name, content, reason) => {
  expect(await view(name, content)).toEqual({ kind: "none", reason: expect.stringMatching(reason) });
});
