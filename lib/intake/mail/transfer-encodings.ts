import type { Attachment } from "../files/parsed";
import type { MimePart } from "./mime";

export function unescapeBytes(text: string, escape: RegExp): Buffer {
  const bytes = text.replace(escape, (_, hex?: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : "",
  );
  return Buffer.from(bytes, "latin1");
}

/** Mailing lists add a plain footer to an encoded body, and some mailers pad every line. */
function decodeBase64(text: string, isText: boolean): Buffer {
  const footer = /^[ \t]*(?:-- ?\r?$|[-_]{5}|\S+[ \t]+\S)/m.exec(text)?.index ?? text.length;
  const pieces = text.slice(0, footer).split(/=+/);
  const decoded = pieces.map((piece) => Buffer.from(piece, "base64"));
  if (isText && footer < text.length) decoded.push(Buffer.from(`\n${text.slice(footer)}`, "latin1"));
  return Buffer.concat(isText || footer > 0 ? decoded : [Buffer.from(text, "base64")]);
}

function decodeUuLines(lines: string[]): Buffer {
  const sixBits = (line: string, at: number): number => ((line.charCodeAt(at) || 32) - 32) & 63;
  const bytes = Buffer.alloc(lines.reduce((sum, line) => sum + sixBits(line, 0), 0));
  let length = 0;
  for (const line of lines) {
    for (let index = 0; index < sixBits(line, 0); index++) {
      const at = 1 + Math.floor(index / 3) * 4 + (index % 3);
      const shift = 2 * ((index % 3) + 1);
      bytes[length++] = (sixBits(line, at) << shift) | (sixBits(line, at + 1) >> (6 - shift));
    }
  }
  return bytes;
}

const UU_BEGIN = /^begin(-base64)? [0-7]{3,4} +(\S.*)$/;

/** Takes uuencoded files out of a text. A block that is cut short gives what it has. */
export function takeUuencoded(text: string): { text: string; attachments: Attachment[] } {
  const attachments: Attachment[] = [];
  if (!/^begin(-base64)? [0-7]{3}/m.test(text)) return { text, attachments };
  const lines = text.split(/\r?\n/);
  const kept: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const [, isBase64, name] = UU_BEGIN.exec(lines[index]) ?? [];
    const isData = (line: string): boolean =>
      (isBase64 ? /^(?!====)[\w+/=]*$/ : /^([ -M`][ -`]*)?$/).test(line);
    let end = index + 1;
    while (name && end < lines.length && isData(lines[end])) end++;
    const data = lines.slice(index + 1, end).filter(Boolean);
    const isClosed = /^(end|====)\s*$/.test(lines[end] ?? "");
    if (!name || !(isClosed || data[0]?.length >= 60)) kept.push(lines[index]);
    else {
      const bytes = isBase64 ? Buffer.from(data.join(""), "base64") : decodeUuLines(data);
      attachments.push({ name: name.trim(), content: { bytes } });
      index = isClosed ? end : end - 1;
    }
  }
  return { text: kept.join("\n"), attachments };
}

/** A part's own bytes. */
export function contentOf({ headers, body, type }: MimePart): Buffer {
  const encoding = headers.get("content-transfer-encoding")?.toLowerCase() ?? "";
  if (encoding.includes("base64")) return decodeBase64(body.toString("latin1"), type.startsWith("text/"));
  if (encoding.includes("quoted"))
    return unescapeBytes(body.toString("latin1"), /=(?:([0-9a-f]{2})|[ \t]*(?:\r?\n|$))/gi);
  if (!encoding.includes("uue")) return body;
  const content = takeUuencoded(body.toString("latin1")).attachments[0]?.content;
  return content && "bytes" in content ? Buffer.from(content.bytes) : body;
}
