// Word 97 to 2003, by [MS-DOC].
import iconv from "iconv-lite";
import { needsPassword, unsupported } from "../problems";
import { joinSections } from "./sections";
import type { Streams } from "./streams";

/** Places in the file's header. */
const AT = { flags: 0x0a, storyLengths: 0x4c, characterPages: 0xfa, paragraphPages: 0x102, pieces: 0x1a2 };
const PROPERTY = { deleted: 0x0800, endsRow: 0x2417 };
const PAGE_BYTES = 512;
/** The size of a property's value, by the top three bits of its code. The seventh kind states its own. */
const VALUE_BYTES = [1, 1, 2, 4, 2, 2, 0, 3];
/** The text's stories, in the order in which they are stored. */
const STORIES = [
  "body",
  "footnotes",
  "headers",
  "macros",
  "comments",
  "endnotes",
  "boxes",
  "headerBoxes",
] as const;
const SIGNS: Record<string, string> = {
  "\x07": "\t",
  "\t": "\t",
  "\n": "\n",
  "\v": "\n",
  "\f": "\n",
  "\r": "\n",
  "\x0e": "\n",
  "\x1e": "-",
};

interface Piece {
  /** Its first character's place in the text. */
  start: number;
  offset: number;
  width: 1 | 2;
  text: string;
}

function tableAt(main: Buffer, table: Buffer, at: number): Buffer {
  return table.subarray(main.readUInt32LE(at), main.readUInt32LE(at) + main.readUInt32LE(at + 4));
}

function readPieces(main: Buffer, table: Buffer): Piece[] {
  let list = tableAt(main, table, AT.pieces);
  while (list[0] === 1) list = list.subarray(3 + list.readUInt16LE(1));
  if (list[0] !== 2) throw new Error("its list of text pieces is missing");
  const count = (list.readUInt32LE(1) - 4) / 12;
  return Array.from({ length: count }, (_, index): Piece => {
    const start = list.readUInt32LE(5 + index * 4);
    const place = list.readUInt32LE(5 + (count + 1) * 4 + index * 8 + 2);
    const width = place & 0x40000000 ? 1 : 2;
    const offset = width === 1 ? (place & 0x3fffffff) / 2 : place;
    const end = offset + (list.readUInt32LE(9 + index * 4) - start) * width;
    if (end > main.length) throw new Error("its text is cut short");
    const bytes = main.subarray(offset, end);
    return {
      start,
      offset,
      width,
      text: width === 1 ? iconv.decode(bytes, "cp1252") : bytes.toString("utf16le"),
    };
  });
}

function isSet(properties: Buffer, wanted: number): boolean {
  for (let at = 0; at + 2 < properties.length;) {
    const code = properties.readUInt16LE(at);
    if (code === wanted) return (properties[at + 2] & 1) === 1;
    at += 2 + (VALUE_BYTES[code >> 13] || properties[at + 2] + 1);
  }
  return false;
}

/** The stretches of the file whose characters, or whose paragraphs, have a property. */
function* findStretches(
  main: Buffer,
  table: Buffer,
  kind: "character" | "paragraph",
  property: number,
): Generator<[number, number]> {
  const index = tableAt(main, table, kind === "character" ? AT.characterPages : AT.paragraphPages);
  const pages = (index.length - 4) / 8;
  for (let number = 0; number < pages; number++) {
    const start = (index.readUInt32LE((pages + 1 + number) * 4) & 0x3fffff) * PAGE_BYTES;
    const page = main.subarray(start, start + PAGE_BYTES);
    const runs = page[PAGE_BYTES - 1] ?? 0;
    for (let run = 0; run < runs; run++) {
      const at = page[(runs + 1) * 4 + run * (kind === "character" ? 1 : 13)] * 2;
      if (!at) continue;
      // A paragraph's properties follow its length, in one of two forms, and its style.
      const [from, to] =
        kind === "character" ? [1, 1 + page[at]] : page[at] ? [3, page[at] * 2] : [4, 2 + page[at + 1] * 2];
      if (isSet(page.subarray(at + from, at + to), property))
        yield [page.readUInt32LE(run * 4), page.readUInt32LE(run * 4 + 4)];
    }
  }
}

/** A 1 for each character of the text that lies in one of the stretches. */
function markCharacters(pieces: Piece[], length: number, stretches: Iterable<[number, number]>): Uint8Array {
  const marks = new Uint8Array(length);
  for (const [from, to] of stretches) {
    for (const { start, offset, width, text } of pieces) {
      const [first, end] = [
        Math.max(0, (from - offset) / width),
        Math.min(text.length, (to - offset) / width),
      ];
      if (first < end) marks.fill(1, start + first, start + end);
    }
  }
  return marks;
}

/** Of a field, only its result is shown. Deletions are marked as in a DOCX. */
function show(text: string, deleted: Uint8Array, rowEnds: Uint8Array): string {
  const pieces: string[] = [];
  const isCode: boolean[] = [];
  let isDeleting = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === "\x13") isCode.push(true);
    else if (character === "\x14" && isCode.length > 0) isCode[isCode.length - 1] = false;
    else if (character === "\x15") isCode.pop();
    const sign = character === "\x07" && rowEnds[at] ? "\n" : character < " " ? SIGNS[character] : character;
    if (!sign || isCode.includes(true)) continue;
    const isDeleted = deleted[at] === 1 && sign !== "\n";
    if (isDeleted !== isDeleting) pieces.push(isDeleted ? "[deleted: " : "]");
    isDeleting = isDeleted;
    pieces.push(sign);
  }
  return pieces.join("").replaceAll("\t\n", "\n") + (isDeleting ? "]" : "");
}

export function readWord(streams: Streams, main: Buffer): string {
  const flags = main.readUInt16LE(AT.flags);
  if (flags & 0x100) throw needsPassword();
  if (main.readUInt16LE(0) !== 0xa5ec) throw unsupported("Word 95 and older");
  const table = streams.get(flags & 0x200 ? "1Table" : "0Table");
  if (!table) throw new Error("its table stream is missing");
  const pieces = readPieces(main, table);
  const text = pieces.map((piece) => piece.text).join("");
  const deleted = markCharacters(
    pieces,
    text.length,
    findStretches(main, table, "character", PROPERTY.deleted),
  );
  const rowEnds = markCharacters(
    pieces,
    text.length,
    findStretches(main, table, "paragraph", PROPERTY.endsRow),
  );
  let end = 0;
  const story = Object.fromEntries(
    STORIES.map((name, index) => {
      const start = end;
      end += main.readUInt32LE(AT.storyLengths + index * 4);
      return [name, show(text.slice(start, end), deleted.subarray(start), rowEnds.subarray(start))];
    }),
  );
  return joinSections([
    ["", [story.body, story.boxes]],
    ["Footnotes", [story.footnotes]],
    ["Endnotes", [story.endnotes]],
    ["Comments", [story.comments]],
    ["Headers and footers", [...story.headers.split(/\n{2,}/), story.headerBoxes]],
  ]);
}
