import { isUtf8 } from "node:buffer";
import { encodingNamed } from "../bytes/charsets";
import { guessCodePage } from "../bytes/code-pages";
import { decodeBytes, encodingOfHead } from "../bytes/encoding";
import { toBuffer } from "../bytes/source";
import { parseDate } from "../dates";
import type { DetachedPart, Parsed } from "../files/parsed";
import { cleanLine, cleanText } from "../strings";
import { type MimePart, parseMime } from "./mime";
import { charsetOf, readMimeBody } from "./mime-body";
import { decodeAddresses, decodeHeader } from "./mime-headers";
import { unwrapMessage } from "./unwrap";

/** Takes off what is not part of the message: a byte-order mark, an mbox postmark, Apple Mail's length line. */
function trim(raw: Buffer): Buffer {
  const bytes = encodingOfHead(raw) ? Buffer.from(decodeBytes(raw)) : raw;
  const start = bytes.toString("latin1", 0, 2000);
  const [lead, length] = /^(?:(\d+) *\r?\n(?=[\w-]+:)|\s*>?From [^\n]*\n|\s*\n(?=[\w-]+:))?/.exec(start) ?? [
    "",
  ];
  // The length of a partial message may count the attachments that were taken out of it.
  const settings = length ? bytes.lastIndexOf("<?xml") : -1;
  const hasSettings = settings !== -1 && bytes.includes("<plist", settings);
  const end = hasSettings ? settings : length ? lead.length + Number(length) : undefined;
  const message = bytes.subarray(lead.length, end);
  const isFromOldMac = start.includes("\r") && !message.includes("\n");
  return isFromOldMac ? trim(Buffer.from(message.map((byte) => (byte === 13 ? 10 : byte)))) : message;
}

function findCharset(part: MimePart): string | undefined {
  return part.parts.length > 0 ? part.parts.map(findCharset).find(Boolean) : charsetOf(part);
}

/** Headers that were sent raw are in the body's code page. Without one, the whole message is the evidence. */
function charsetOfHeaders(root: MimePart, raw: Buffer): string | undefined {
  const head = raw.subarray(0, 32 * 1024);
  if (isUtf8(root.parts.length > 0 ? head : raw.subarray(0, raw.length - root.body.length))) return undefined;
  const named = encodingNamed(findCharset(root));
  if (named && !/^utf|^iso-2022|^hz|1252$/.test(named)) return named;
  return named === "utf-8" ? undefined : guessCodePage(head);
}

/** Browsers and Word save a page as a message that nobody sent. */
function isSavedPage({ type, headers }: MimePart): boolean {
  const sender = headers.get("from") ?? "";
  return (
    type === "multipart/related" && !headers.has("to") && !headers.has("received") && !sender.includes("@")
  );
}

/** Decodes a raw RFC 822 message: its headers, its body as plain text, and its attachments. */
export async function parseEmail(bytes: Uint8Array, detached?: DetachedPart[]): Promise<Parsed> {
  const raw = trim(toBuffer(bytes));
  const root = parseMime(raw);
  const { headers } = root;
  const charset = charsetOfHeaders(root, raw);
  const people = (name: string): string | null => cleanLine(decodeAddresses(headers.get(name), charset));
  const body = unwrapMessage(readMimeBody(root, charset, detached));
  const written = headers.get("date")?.trim() ?? "";
  const date = parseDate(written, "mdy");
  const isMessage = !isSavedPage(root);
  const message: Parsed = {
    ...body,
    text: cleanText(body.text),
    subject: cleanLine(decodeHeader(headers.get("subject") ?? "", charset)),
    ...{ from: isMessage ? people("from") : null, to: people("to"), cc: people("cc"), bcc: people("bcc") },
    date,
    metadata: { "Message-ID": headers.get("message-id") ?? "", Date: date ? "" : written },
    isMessage,
  };
  const chat = message.attachments.find(({ name }) => name.toLowerCase() === "rsmf.zip");
  if (!chat || !("bytes" in chat.content)) return message;
  const { readRsmf } = await import("../exports/rsmf");
  return readRsmf(
    chat.content.bytes,
    { ...message, attachments: message.attachments.filter((other) => other !== chat) },
    Number(headers.get("x-rsmf-eventcount")),
  );
}
