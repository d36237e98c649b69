import iconv from "iconv-lite";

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
  ...{ 77: 10000, 128: 932, 129: 949, 134: 936, 136: 950, 161: 1253, 162: 1254, 163: 1258 },
  ...{ 177: 1255, 178: 1256, 186: 1257, 204: 1251, 222: 874, 238: 1250 },
};

interface Group {
  isHidden: boolean;
  font: number;
  /** How many fallback characters follow each Unicode one. */
  fallbackLength: number;
}

class RtfReader {
  private text = "";
  /** Bytes not yet decoded, since a character may take two. */
  private pending = "";
  private group: Group = { isHidden: false, font: 0, fallbackLength: 1 };
  private readonly outer: Group[] = [];
  private readonly fontCodePages = new Map<number, number>();
  private codePage = 1252;
  private toSkip = 0;
  private isOptional = false;

  read(rtf: string): string {
    for (let position = 0; position < rtf.length;) {
      TOKEN.lastIndex = position;
      const [token = " ", word, number, hex, symbol, brace, plain] = TOKEN.exec(rtf) ?? [];
      position += token.length + (word === "bin" ? Math.max(0, Number(number ?? 0)) : 0);
      if (hex) this.addBytes(String.fromCharCode(parseInt(hex, 16)));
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
    const name = [codePage === 65001 ? "utf8" : `cp${codePage}`].find((known) => iconv.encodingExists(known));
    this.text += iconv.decode(Buffer.from(this.pending, "latin1"), name ?? "cp1252");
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
    else if (word === "f" || word === "deff") group.font = number;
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
