// docx-preview is written for a browser. It runs here, so that a file that hangs it hangs nobody's page.
import { DOMParser } from "@xmldom/xmldom";
import { defaultOptions, type Options, parseAsync, renderDocument } from "docx-preview";
import { parseHTML } from "linkedom";
import { readAll } from "@/lib/intake/bytes/source";
import type { Parts } from "@/lib/intake/office/xml";
import { toRichView } from "./rich/to-rich-view";
import type { RichView } from "./types";

/** What the library would drop in silence, put in forms that it knows. */
const REWRITES: [RegExp, string][] = [
  [
    /http:\/\/purl\.oclc\.org\/ooxml\/officeDocument\/relationships/g,
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
  ],
  [/<w:(sdtPr|sdtEndPr)>[^]*?<\/w:\1>/g, ""],
  [/<\/?w:(hyperlink|fldSimple|customXml|smartTag|sdt|sdtContent|dir|bdo)(\s[^>]*)?\/?>/g, ""],
  [/(<\/?w:)moveTo(?=[\s>/])/g, "$1ins"],
  [/(<\/?w:)moveFrom(?=[\s>/])/g, "$1del"],
  [/(<\/?w:)object(?=[\s>/])/g, "$1pict"],
  [/(<\/?w:)dstrike(?=[\s>/])(?![^>]*"(0|false)")/g, "$1strike"],
  [/<w:noBreakHyphen ?\/>/g, "<w:t>-</w:t>"],
  [/<w:cr ?\/>/g, "<w:br/>"],
];

/** The pages follow the window's width, so their margins are small and alike. */
const STYLES = `
  .docx-wrapper { background: none !important; padding: 0 !important }
  section.docx { padding: 36pt 42pt !important; margin-bottom: 16px !important }
  section.docx > header, section.docx > footer { margin: 12pt 0 !important; min-height: 0 !important; color: #555 }
  td { padding: 0 5pt; border: 1px dotted #ccc }
  .docx svg { display: block !important; width: auto !important; margin: 0 !important }
  .docx-comment-ref { display: none !important }
  .docx-comment-popover { display: block !important; width: auto !important; background: #fcf1d9 !important }
  .docx-comment-author { color: #82500a !important; font-weight: 600 }`;

interface WordDocument {
  documentPart: unknown;
  getPathById(part: unknown, id: string): string | null;
  loadDocumentImage(id: string, part: unknown): Promise<string>;
  loadNumberingImage(): Promise<null>;
}

class WordXmlParser {
  parseFromString(xml: string): unknown {
    const rewritten = REWRITES.reduce((text, [pattern, form]) => text.replace(pattern, form), xml);
    const parsed = new DOMParser({ onError() {} }).parseFromString(rewritten, "application/xml");
    for (const node of [parsed, parsed.documentElement]) {
      Object.defineProperty(Object.getPrototypeOf(node), "firstElementChild", {
        configurable: true,
        get(this: Node) {
          return Array.from(this.childNodes).find(({ nodeType }) => nodeType === 1) ?? null;
        },
      });
    }
    return parsed;
  }
}

const OPTIONS: Partial<Options> = {
  ...{ renderChanges: true, renderComments: true, renderAltChunks: false, trimXmlDeclaration: false },
  ...{ ignoreWidth: true, ignoreHeight: true, ignoreFonts: true },
  h(sketch) {
    const node = defaultOptions.h(sketch);
    if (node.nodeName === "TD") (node as HTMLTableCellElement).colSpan ??= 1;
    return node;
  },
};

/** Lends the library the parts of a browser that it uses, and takes them back, since other libraries look for them. */
async function draw(bytes: Buffer): Promise<Document> {
  const { document, Node } = parseHTML("<html><head></head><body></body></html>");
  class Range {
    setStart(): void {}
    setEnd(): void {}
  }
  const lent = { document, Node, Range, DOMParser: WordXmlParser, requestAnimationFrame() {} };
  Object.assign(globalThis, lent);
  try {
    const word: WordDocument = await parseAsync(bytes, OPTIONS);
    word.loadDocumentImage = async (id, part) => word.getPathById(part ?? word.documentPart, id) ?? "";
    word.loadNumberingImage = async () => null;
    document.body.append(...(await renderDocument(word, OPTIONS)));
    return document;
  } finally {
    for (const name of Object.keys(lent)) Reflect.deleteProperty(globalThis, name);
  }
}

/** The view takes no variables, so the theme's fonts and colours are written out. */
function resolveTheme(document: Document): void {
  const sheets = [...document.querySelectorAll("style")];
  const css = sheets.map(({ textContent }) => textContent).join("");
  const theme = new Map(
    Array.from(css.matchAll(/(--docx-[\w-]+): *([^;]*);/g), ([, name, value]) => [name, value]),
  );
  const resolve = (text: string): string =>
    text.replace(/var\((--[\w-]+)\)/g, (_, name: string) => theme.get(name) || "inherit");
  for (const sheet of sheets) sheet.textContent = resolve(sheet.textContent);
  for (const element of document.querySelectorAll('[style*="var("]'))
    element.setAttribute("style", resolve(element.getAttribute("style") ?? ""));
}

function adapt(document: Document): void {
  const all = <Found extends Element>(selector: string): Found[] => [
    ...document.querySelectorAll<Found>(selector),
  ];
  resolveTheme(document);
  document.body.append(Object.assign(document.createElement("style"), { textContent: STYLES }));
  for (const page of all("section.docx")) page.setAttribute("data-role", "paper");
  for (const comment of all(".docx-comment-popover")) comment.setAttribute("data-role", "comment");
  for (const extra of all(".docx-comment-ref, .docx-comment-date")) extra.remove();
  for (const cell of all<HTMLTableCellElement>("td")) {
    if (cell.colSpan > 1) cell.setAttribute("colspan", String(cell.colSpan));
    if (cell.rowSpan > 1) cell.setAttribute("rowspan", String(cell.rowSpan));
  }
  // A floating picture takes its place in the line, where it can cover no words.
  for (const picture of all("img"))
    picture.parentElement?.setAttribute("style", "display:inline-block;max-width:100%");
  for (const shape of all("svg [href]")) {
    const picture = document.createElement("img");
    picture.setAttribute("src", shape.getAttribute("href") ?? "");
    shape.prepend(picture);
  }
}

export async function viewWord(bytes: Buffer, parts: Parts): Promise<RichView> {
  const document = await draw(bytes);
  adapt(document);
  async function findPicture(path: string): Promise<Buffer | undefined> {
    const part = parts.get(path.replace(/^\//, "").toLowerCase());
    return part && readAll(part);
  }
  return toRichView(document, { label: "Document", width: null, findPicture });
}
