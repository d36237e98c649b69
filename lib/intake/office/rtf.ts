import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { type Parsed, parsedFile } from "../files/parsed";
import { listObjects, readRtfObject } from "./embedded";

const TOKEN = /\\([a-z]+)(-?\d+)? ?|\\'([0-9a-f]{2})|\\([^])|([{}])|([^\\{}\r\n]+)/giy;
const HIDDEN = new Set(
  "fonttbl colortbl stylesheet info pict objdata fldinst listtable listoverridetable revtbl nonshppict".split(
    " ",
  ),
);
/** Groups marked as optional that hold what people wrote: comments and text boxes. */
const WRITTEN = new Set(["annotation", "shpinst", "footnote"]);
const SIGNS = new Map(
  Object.entries({
    ...{
      par: "\n",
      line: "\n",
      row: "\n",
      sect: "\n",
      page: "\n",
      "\n": "\n",
      "\r": "\n",
      tab: "\t",
      cell: "\t",
    },
    ...{ emdash: "—", endash: "–", bullet: "•", lquote: "‘", rquote: "’", ldblquote: "“", rdblquote: "”" },
    ...{ "~": " ", _: "-", annotation: "\n", footnote: " ", shptxt: "\n" },
  }),
);
/** A font's character set, to its code page. */
const CHARACTER_SETS: Record<number, number> = {
  ...{ 0: 1252, 2: 1252, 130: 1361, 254: 437, 255: 850, 78: 932, 79: 949, 80: 936, 81: 950 },
  ...{ 77: 10000, 128: 932, 129: 949, 134: 936, 136: 950, 161: 1253, 162: 1254, 163: 1258 },
  ...{ 177: 1255, 178: 1256, 186: 1257, 204: 1251, 222: 874, 238: 1250 },
};

const DOCUMENT_CODE_PAGES = new Map(Object.entries({ mac: 10000, pc: 437, pca: 850 }));

interface Group {
  isHidden: boolean;
  /** Where the bytes of an embedded object are gathered, in hexadecimal. */
  object?: string[];
  font: number;
  /** How many fallback characters follow each Unicode one. */
  fallbackLength: number;
}

class RtfReader {
  readonly objects: string[][] = [];
  private text = "";
  /** Bytes not yet decoded, since a character may take two. */
  private pending = "";
  private group: Group = { isHidden: false, font: 0, fallbackLength: 1 };
  private readonly outer: Group[] = [];
  private readonly fontCodePages = new Map<number, number>();
  private codePage = 1252;
  private usualFont = 0;
  private toSkip = 0;
  private isOptional = false;

  read(rtf: string): string {
    for (let position = 0; position < rtf.length;) {
      TOKEN.lastIndex = position;
      const [token = " ", word, number, hex, symbol, brace, plain] = TOKEN.exec(rtf) ?? [];
      position += token.length;
      if (word === "bin") {
        const raw = rtf.slice(position, (position += Math.max(0, Number(number ?? 0))));
        this.group.object?.push(Buffer.from(raw, "latin1").toString("hex"));
      } else if (plain && this.group.object) this.group.object.push(plain.replace(/\s/g, ""));
      else if (hex) this.addBytes(String.fromCharCode(parseInt(hex, 16)));
      else if (plain || /[\\{}]/.test(symbol ?? "")) this.addBytes(plain ?? symbol);
      else if (brace) this.nest(brace);
      else if (word ?? symbol) this.obey(word ?? symbol, Number(number ?? 1));
    }
    this.flush();
    return this.text.replaceAll("\0", "").trim();
  }

  private addBytes(bytes: string): void {
    if (!this.group.isHidden) this.pending += bytes.slice(this.toSkip);
    this.toSkip = Math.max(0, this.toSkip - bytes.length);
  }

  private flush(): void {
    if (!this.pending) return;
    const codePage = this.fontCodePages.get(this.group.font) ?? this.codePage;
    const bytes = Buffer.from(this.pending, "latin1");
    const name = codePage === 10000 ? "macintosh" : `cp${codePage}`;
    const isUnicode = (this.codePage === 65001 || codePage === 65001) && isUtf8(bytes);
    this.text += isUnicode
      ? bytes.toString()
      : iconv.decode(bytes, iconv.encodingExists(name) ? name : "cp1252");
    this.pending = "";
  }

  private nest(brace: string): void {
    this.flush();
    this.toSkip = 0;
    if (brace === "{") this.outer.push({ ...this.group });
    else this.group = this.outer.pop() ?? this.group;
  }

  private obey(word: string, number: number): void {
    this.flush();
    const { group } = this;
    if (HIDDEN.has(word) || word === "sn" || word === "sv" || (this.isOptional && !WRITTEN.has(word)))
      group.isHidden = true;
    this.isOptional = word === "*";
    if (word === "ansicpg") this.codePage = number;
    else if (DOCUMENT_CODE_PAGES.has(word)) this.codePage = DOCUMENT_CODE_PAGES.get(word)!;
    else if (word === "objdata") this.objects.push((group.object = []));
    else if (word === "deff") group.font = this.usualFont = number;
    else if (word === "f" || word === "plain") group.font = word === "f" ? number : this.usualFont;
    else if (word === "cpg") this.fontCodePages.set(group.font, number);
    else if (word === "fcharset" && CHARACTER_SETS[number])
      this.fontCodePages.set(group.font, CHARACTER_SETS[number]);
    else if (word === "uc") group.fallbackLength = number;
    else if (word === "u") this.toSkip = group.fallbackLength;
    if (!group.isHidden)
      this.text += word === "u" ? String.fromCharCode(number & 0xffff) : (SIGNS.get(word) ?? "");
  }
}

/** The text of an RTF file, or of an Outlook body that wraps HTML in RTF. */
export function rtfToText(bytes: Buffer): string {
  return new RtfReader().read(bytes.toString("latin1"));
}

export function parseRtf(bytes: Buffer): Parsed {
  const reader = new RtfReader();
  const text = reader.read(bytes.toString("latin1").replace(/^\xef\xbb\xbf/, ""));
  const objects = reader.objects.map((hex) => Buffer.from(hex.join(""), "hex"));
  return parsedFile(text, { attachments: listObjects(objects, readRtfObject) });
}
