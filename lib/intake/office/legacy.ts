// Word, Excel and PowerPoint from before 2007.
import { createRequire } from "node:module";
import { needsPassword, unsupported } from "../problems";

const require = createRequire(import.meta.url);

type WordPart = "getBody" | "getFootnotes" | "getEndnotes" | "getAnnotations" | "getTextboxes" | "getHeaders";
type WordExtractor = new () => {
  extract(bytes: Buffer): Promise<Record<WordPart, (options: { filterUnicode: boolean }) => string>>;
};

const WORD_PARTS: [WordPart, string][] = [
  ["getBody", ""],
  ["getTextboxes", ""],
  ["getFootnotes", "Footnotes:\n"],
  ["getEndnotes", "Endnotes:\n"],
  ["getAnnotations", "Comments:\n"],
  ["getHeaders", "Headers and footers:\n"],
];

export async function readWord(bytes: Buffer, mainStream: Buffer): Promise<string> {
  if (mainStream.readUInt16LE(10) & 0x100) throw needsPassword();
  if (mainStream.readUInt16LE(0) !== 0xa5ec) {
    throw unsupported("Word 95 and older");
  }
  const Extractor: WordExtractor = require("word-extractor");
  const word = await new Extractor().extract(bytes);
  return WORD_PARTS.flatMap(([part, label]) => {
    const text = word[part]({ filterUnicode: false }).trim();
    return text ? [label + text] : [];
  }).join("\n\n");
}

export function readSpreadsheet(bytes: Buffer): string {
  const { read, utils }: typeof import("@e965/xlsx") = require("@e965/xlsx");
  try {
    const { SheetNames, Sheets } = read(bytes, { dense: true, cellFormula: false, cellHTML: false });
    return SheetNames.flatMap((name) => {
      const text = utils.sheet_to_csv(Sheets[name], { FS: "\t", blankrows: false, strip: true }).trim();
      return text ? [`${name}\n${text}`] : [];
    }).join("\n\n");
  } catch (error) {
    throw /password|encrypt/i.test(String(error)) ? needsPassword() : error;
  }
}

/** Record types, from [MS-PPT]. */
const MASTER_SLIDE = 0x03f8;
const UNICODE_TEXT = 0x0fa0;
const LATIN_TEXT = 0x0fa8;

export function readPresentation(stream: Buffer): string {
  // Each quick save appends the changed slides again.
  const texts = new Set<string>();
  for (let position = 0; position + 8 <= stream.length;) {
    const type = stream.readUInt16LE(position + 2);
    const isContainer = (stream[position] & 0x0f) === 0x0f && type !== MASTER_SLIDE;
    const end = position + 8 + (isContainer ? 0 : stream.readUInt32LE(position + 4));
    if (type === UNICODE_TEXT || type === LATIN_TEXT) {
      const text = stream.toString(type === UNICODE_TEXT ? "utf16le" : "latin1", position + 8, end);
      texts.add(text.replaceAll("\v", "\n").trim());
    }
    position = end;
  }
  return [...texts].filter((text) => text.length > 1).join("\n\n");
}
