import { isAscii, isUtf8, transcode } from "node:buffer";
import iconv from "iconv-lite";
import { InputError } from "../problems";
import { cleanText } from "../strings";
import { decodeSevenBit, encodingNamed } from "./charsets";
import { findOtherScript, guessCodePage, hasOnlyLoadFileSigns } from "./code-pages";
import type { Source } from "./source";

export interface Encoding {
  name: string;
  /** False for a legacy code page, which no file declares. */
  isCertain: boolean;
}

const MARKS: [name: string, bytes: Buffer][] = [
  ["utf-8", Buffer.from([0xef, 0xbb, 0xbf])],
  ["utf-32le", Buffer.from([0xff, 0xfe, 0, 0])],
  ["utf-32be", Buffer.from([0, 0, 0xfe, 0xff])],
  ["utf-16le", Buffer.from([0xff, 0xfe])],
  ["utf-16be", Buffer.from([0xfe, 0xff])],
];

const USUAL_CHARACTERS =
  /[\t\n\r\x14 -~\xa0-\u06ff\u0900-\u0e7f\u2000-\u20cf\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff00-\uffef]/g;

/** UTF-16 without a mark shows as ASCII characters paired with zero bytes, always on the same side. */
function unmarkedUtf16(bytes: Buffer): string | null {
  const head = bytes.subarray(0, Math.min(bytes.length, 4096) & ~1);
  if (!head.includes(0)) return null;
  let little = 0;
  let big = 0;
  for (let index = 0; index < head.length; index += 2) {
    if (head[index] !== 0 && head[index + 1] === 0) little++;
    if (head[index] === 0 && head[index + 1] !== 0) big++;
  }
  const name = little >= big ? "utf-16le" : "utf-16be";
  const units = head.length / 2;
  const usual = iconv.decode(head, name).match(USUAL_CHARACTERS)?.length ?? 0;
  if (usual < units * 0.9) return null;
  if (Math.abs(little - big) > units * 0.4 && units > 2) return name;
  // Other scripts have few zero bytes, but read byte by byte they are full of control characters.
  const controls = head.toString("latin1").match(/[\x01-\x08\x0e-\x13\x15-\x19\x1c-\x1f]/g)?.length ?? 0;
  return controls > units * 0.02 && usual > units * 0.97 ? name : null;
}

/** The Unicode encoding that the first bytes show, if they show one. */
export function encodingOfHead(bytes: Buffer): string | null {
  const mark = MARKS.find(
    ([, start]) => start[0] === bytes[0] && bytes.subarray(0, start.length).equals(start),
  );
  return mark?.[0] ?? unmarkedUtf16(bytes);
}

/** A few broken bytes do not make UTF-8 into something else. */
function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  const text = bytes.toString("utf8", 0, 4 * 1024 * 1024);
  return (text.match(/[^\x00-\x7f\ufffd]/g)?.length ?? 0) >= countBroken(text) * 2;
}

function encodingOfBody(bytes: Buffer): Encoding {
  if (isMostlyUtf8(bytes)) return { name: "utf-8", isCertain: true };
  if (hasOnlyLoadFileSigns(bytes)) return { name: "windows-1252", isCertain: true };
  return { name: guessCodePage(bytes), isCertain: false };
}

/** Reads on until there is evidence: the first accent may come after a million plain rows. */
export async function detectEncoding(source: Source): Promise<Encoding> {
  const evidence: Buffer[] = [];
  let previous: Buffer | null = null;
  for await (const chunk of source.open()) {
    const shown = previous ? null : encodingOfHead(chunk);
    if (shown) return { name: shown, isCertain: true };
    if (!isAscii(chunk)) evidence.push(chunk);
    if (evidence.length === 8) break;
    previous = chunk;
  }
  const bytes = Buffer.concat(evidence);
  // The evidence may stop in the middle of a character.
  return encodingOfBody(
    evidence.length === 8 ? bytes.subarray(0, bytes.lastIndexOf(10) + 1 || undefined) : bytes,
  );
}

function countBroken(text: string): number {
  return text.match(/\ufffd/g)?.length ?? 0;
}

/** A few Chinese or Korean characters can be valid UTF-8 by chance. */
function isUtf8ByChance(bytes: Buffer, named: string | undefined): boolean {
  const isDoubleByte = /^(gb18030|cp949|big5|eucjp)$/.test(named ?? "");
  return isDoubleByte && /^[\0-\x7f]*[\u0100-\u07ff]{1,4}[\0-\x7f]*$/.test(bytes.toString());
}

/** Decodes a whole file or part. Labels are often wrong, so `declared` is believed only where the bytes fit it. */
export function decodeBytes(bytes: Buffer, declared?: string): string {
  const shown = encodingOfHead(bytes);
  if (shown) return iconv.decode(bytes, shown);
  const named =
    encodingNamed(declared) ?? (bytes.toString("latin1", 0, 4).match(/^\+\/v[89+/]/) ? "utf-7" : undefined);
  if (named && /^utf16[lb]e$/.test(named) && bytes.length % 2 === 0) return iconv.decode(bytes, named);
  if (isAscii(bytes)) return decodeSevenBit(bytes, named) ?? bytes.toString("latin1");
  if (isUtf8(bytes) && !isUtf8ByChance(bytes, named)) return bytes.toString();
  if (!named || /^(utf|iso-2022|hz)/.test(named)) return iconv.decode(bytes, encodingOfBody(bytes).name);
  const text = iconv.decode(bytes, (named === "windows-1252" && findOtherScript(bytes)) || named);
  if (countBroken(text) * 5 <= text.replace(/[\0-\x7f]+/g, "").length) return text;
  const guessed = iconv.decode(bytes, encodingOfBody(bytes).name);
  return countBroken(guessed) < countBroken(text) ? guessed : text;
}

export function checkEncoding(name: string): void {
  if (iconv.encodingExists(name)) return;
  throw new InputError(
    "bad_option",
    `"${name}" is not a known encoding. Try utf-8, utf-16le or windows-1252.`,
  );
}

/** Longer strings go to the heap's space for large objects, which costs fresh pages for each. */
const PIECE_BYTES = 32 * 1024;

/** Where the last character or line end starts, if the next chunk may hold the rest of it. */
function safeEndOfUtf8(bytes: Buffer): number {
  let start = bytes.length - 1;
  while (start > bytes.length - 4 && start > 0 && (bytes[start] & 0xc0) === 0x80) start--;
  return bytes[start] >= 0xc0 || bytes[start] === 0x0d ? start : bytes.length;
}

/** Most of the time spent on a table goes here, so what can be is decided on the bytes. */
function cleanUtf8(bytes: Buffer): string {
  if (bytes.includes(0) || !isUtf8(bytes)) return cleanText(bytes.toString());
  const text = isAscii(bytes) ? bytes.toString("latin1") : transcode(bytes, "utf8", "ucs2").toString("ucs2");
  return bytes.includes(0x0d) ? text.replace(/\r\n?/g, "\n") : text;
}

async function* decodeUtf8(source: Source): AsyncGenerator<string> {
  let held: Buffer = Buffer.alloc(0);
  for await (const chunk of source.open()) {
    for (let start = 0; start < chunk.length; start += PIECE_BYTES) {
      const piece = chunk.subarray(start, start + PIECE_BYTES);
      const bytes = held.length > 0 ? Buffer.concat([held, piece]) : piece;
      const end = safeEndOfUtf8(bytes);
      held = bytes.subarray(end);
      yield cleanUtf8(bytes.subarray(0, end));
    }
  }
  yield cleanUtf8(held);
}

function decoderFor(encoding: string): ReturnType<typeof iconv.getDecoder> {
  if (encoding !== "gb18030") return iconv.getDecoder(encoding);
  // iconv-lite can lose a character when a chunk ends inside one of four bytes.
  const decoder = new TextDecoder(encoding);
  return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
}

async function* decodeOther(source: Source, encoding: string): AsyncGenerator<string> {
  const decoder = decoderFor(encoding);
  let held = "";
  for await (const chunk of source.open()) {
    const text = held + decoder.write(chunk);
    held = /[\r\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    yield cleanText(held ? text.slice(0, -1) : text);
  }
  yield cleanText(held + (decoder.end() ?? ""));
}

/** Clean text in pieces, without the byte-order mark. No character or line end is split between pieces. */
export async function* decodeSource(source: Source, encoding: string): AsyncGenerator<string> {
  let isFirst = true;
  for await (const text of encoding === "utf-8" ? decodeUtf8(source) : decodeOther(source, encoding)) {
    yield isFirst ? text.replace(/^\ufeff+/, "") : text;
    isFirst &&= text === "";
  }
}
