// Splits a message into its parts, by RFC 2045 and 2046, and reads past what real mailers get wrong.
import { checkNesting } from "../bytes/expansion";

export interface MimePart {
  /** By lower-case name. Values are unfolded, and hold one character for each byte. */
  headers: Map<string, string>;
  /** In lower case, without its parameters. */
  type: string;
  /** Still in its transfer encoding. */
  body: Buffer;
  parts: MimePart[];
  /** As IMAP numbers it: 2.1 is the first part of the second. */
  number: string;
}

const HEADER_LINE = /^([!-9;-~]+)[ \t]*:/;
const USUAL_HEADER =
  /^(received|return-path|from|to|cc|date|subject|message-id|reply-to|sender|mime-version|(content|x)-[\w-]+)[ \t]*:/i;
/** Headers that may be given several times, each with more of the same list. */
const LISTS = new Set(["to", "cc", "bcc"]);
/** More lines of words than this are a body that lacks its blank line. */
const MOST_STRAYS = 3;
const LONGEST_HEADER_BLOCK = 2 * 1024 * 1024;

function findBlankLine(bytes: Buffer): { end: number; next: number } {
  for (let start = 0; start < Math.min(bytes.length, LONGEST_HEADER_BLOCK);) {
    const lineEnd = bytes.indexOf(10, start);
    if (lineEnd === -1) break;
    if (lineEnd === start || (lineEnd === start + 1 && bytes[start] === 13))
      return { end: start, next: lineEnd + 1 };
    start = lineEnd + 1;
  }
  const end = Math.min(bytes.length, LONGEST_HEADER_BLOCK);
  return { end, next: end };
}

/** How many lines are headers. A few lines that a mailer failed to indent are, if headers go on after them. */
function countHeaderLines(lines: string[]): number {
  let usualAfter = lines.filter((line) => USUAL_HEADER.test(line)).length;
  let strays = 0;
  for (const [index, line] of lines.entries()) {
    if (line.startsWith("--")) return index;
    if (USUAL_HEADER.test(line)) usualAfter--;
    if (HEADER_LINE.test(line) || (index > 0 && /^[ \t]/.test(line))) strays = 0;
    else if (index === 0 ? usualAfter < 3 : startsBody(lines, index, usualAfter > 0)) return index;
    else if (++strays > MOST_STRAYS && /\p{L} \p{L}+ \p{L}/u.test(line)) return index + 1 - strays;
  }
  return lines.length;
}

function startsBody(lines: string[], index: number, headersFollow: boolean): boolean {
  const before = lines[index - 1];
  if (before.trim() === "") return true;
  if (headersFollow || /[;,]\s*$/.test(before)) return false;
  const isBase64 = lines.some((line) => /^content-transfer-encoding:\s*base64/i.test(line));
  return !isBase64 || /^[\w+/=]+\s*$/.test(lines[index]);
}

function readHeaders(lines: string[]): Map<string, string> {
  const fields: [name: string, value: string][] = [];
  for (const line of lines) {
    const name = HEADER_LINE.exec(line);
    const last = fields.at(-1);
    if (name) fields.push([name[1].toLowerCase(), line.slice(name[0].length)]);
    else if (last && /^[ \t]/.test(line)) last[1] += line;
    else if (
      last &&
      (last[0] === "subject" || LISTS.has(last[0]) || /[;,]\s*$/.test(last[1]) || /^[<\w-]+[=@]/.test(line))
    )
      last[1] += ` ${line}`;
  }
  const headers = new Map<string, string>();
  for (const [name, folded] of fields) {
    const value = folded.replaceAll("\r", "").replace(/^[ \t]+/, "");
    const before = headers.get(name);
    if (!before) headers.set(name, value);
    else if (LISTS.has(name)) headers.set(name, `${before}, ${value}`);
  }
  return headers;
}

/** The bodies between a boundary's lines. The last may lack its closing line. */
function splitAt(body: Buffer, boundary: string): Buffer[] {
  const mark = Buffer.from(`--${boundary}`, "latin1");
  const pieces: Buffer[] = [];
  let start = -1;
  for (let at = body.indexOf(mark); at !== -1; at = body.indexOf(mark, at + mark.length)) {
    if (at > 0 && body[at - 1] !== 10) continue;
    const after = at + mark.length;
    const rest = /^(--)?[ \t\r]*(\n|$)/.exec(body.toString("latin1", after, after + 200));
    if (!rest) continue;
    if (start !== -1) pieces.push(body.subarray(start, Math.max(start, at - (body[at - 2] === 13 ? 2 : 1))));
    start = rest[1] ? -1 : after + rest[0].length;
  }
  if (start !== -1 && start < body.length) pieces.push(body.subarray(start));
  return pieces;
}

function splitMultipart(body: Buffer, contentType: string): Buffer[] {
  const [, quoted, bare] = /boundary\s*=\s*(?:"([^"]*)"|([^\s;]+))/i.exec(contentType) ?? [];
  const stated = (quoted ?? bare)?.trimEnd();
  const pieces = stated ? splitAt(body, stated) : [];
  if (pieces.length > 0) return pieces;
  // The boundary is missing or misspelt, but the parts show what it is.
  const used = /^--(\S.{0,200}?)[ \t\r]*\ncontent-/im.exec(body.toString("latin1", 0, 16_384))?.[1];
  return used ? splitAt(body, used) : [];
}

export function parseMime(bytes: Buffer, number = "", usualType = "text/plain"): MimePart {
  const { end, next } = findBlankLine(bytes);
  const lines = end === 0 ? [] : bytes.toString("latin1", 0, end).replace(/\n$/, "").split("\n");
  const count = countHeaderLines(lines);
  const headerLines = lines.slice(0, count);
  const headers = readHeaders(headerLines);
  const body = bytes.subarray(
    count === lines.length ? next : headerLines.reduce((sum, line) => sum + line.length + 1, 0),
  );
  const contentType = headers.get("content-type") ?? "";
  const type = /^[\w.+-]+\/[\w.+-]+/.exec(contentType)?.[0].toLowerCase() ?? usualType;
  const part: MimePart = { headers, type, body, parts: [], number };
  if (!type.startsWith("multipart/")) return part;
  checkNesting(number.split(".").length / 3);
  const inner = type === "multipart/digest" ? "message/rfc822" : "text/plain";
  part.parts = splitMultipart(body, contentType).map((piece, index) =>
    parseMime(piece, `${number}${number && "."}${index + 1}`, inner),
  );
  return part.parts.length > 0 ? part : { ...part, type: "text/plain" };
}
