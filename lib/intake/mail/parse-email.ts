import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import PostalMime, { type Address, type Attachment as MimePart, type Email } from "postal-mime";
import { decodeBytes, encodingOfHead } from "../bytes/encoding";
import { toBuffer } from "../bytes/source";
import { parseDate } from "../dates";
import { type Attachment, type Parsed, parsedFile } from "../files/parsed";
import { htmlToText } from "../office/html";
import { cleanLine, cleanText, isBlank } from "../strings";
import { formatAddress, isInlineImage, joinAddresses } from "./parts";
import { parseTnef } from "./tnef";

const SIGNATURE = /^application\/(x-)?(pkcs7|pgp)-signature$|^application\/applefile$/;
/** Parts that say something about the message, such as why it bounced. */
const REPORT = /^(message\/(delivery-status|disposition-notification)|text\/(rfc822-headers|calendar))$/;
const EXTENSIONS: Record<string, string> = {
  "message/rfc822": ".eml",
  "text/html": ".html",
  "text/plain": ".txt",
};

/** Takes off what is not part of the message: a byte-order mark, an mbox postmark, Apple Mail's length line. */
function unwrap(raw: Buffer): Buffer {
  const bytes = encodingOfHead(raw) ? Buffer.from(decodeBytes(raw)) : raw;
  const start = bytes.toString("latin1", 0, 2000);
  const [lead, length] = /^(?:(\d+) *\n(?=[\w-]+:)|\s*From [^\n]*\n|\s*\n(?=[\w-]+:))?/.exec(start) ?? [""];
  const message = bytes.subarray(lead.length, length ? lead.length + Number(length) : undefined);
  const text = start.slice(lead.length);
  if (text.includes("\r") && !message.includes("\n"))
    return unwrap(Buffer.from(message.map((byte) => (byte === 13 ? 10 : byte))));
  // Without headers, the first paragraph would be taken for them and lost.
  return /^[!-9;-~]+ *:/.test(text) ? message : Buffer.concat([Buffer.from("\n"), message]);
}

/** Mail that says ISO-8859-1 means Windows-1252, whose quotes and dashes would otherwise be control codes. */
function mendControls(text: string): string {
  return text.replace(/[\x80-\x9f]/g, (code) => iconv.decode(Buffer.from(code, "latin1"), "windows-1252"));
}

function addressesOf(addresses: Address[] | undefined): string | null {
  const mailboxes = (addresses ?? []).flatMap((address) =>
    address.group?.length ? address.group : [address],
  );
  return joinAddresses(mailboxes.map(({ name, address }) => formatAddress(name, address)));
}

type Words = Record<"subject" | "from" | "to" | "cc" | "bcc" | "text", string | null>;

function wordsOf(email: Email): Words {
  return {
    subject: email.subject ?? null,
    from: addressesOf(email.from && [email.from]),
    to: addressesOf(email.to),
    cc: addressesOf(email.cc),
    bcc: addressesOf(email.bcc),
    text: isBlank(email.text ?? "") ? htmlToText(email.html ?? "") : (email.text ?? ""),
  };
}

function parseMime(raw: Buffer | string): Promise<Email> {
  return PostalMime.parse(raw, { forceRfc822Attachments: true });
}

/** A multipart message whose boundary is misspelt seems to have no body at all. */
function hasLostItsParts({ headers, text, html, attachments }: Email): boolean {
  const isMultipart = headers.some(({ key, value }) => key === "content-type" && /^multipart/i.test(value));
  return isMultipart && text === undefined && html === undefined && attachments.length === 0;
}

/** Older mail often holds eight-bit text without naming its code page. */
async function decodeWords(email: Email, raw: Buffer): Promise<Words> {
  const words = wordsOf(email);
  const broken = (text: string | null): number => text?.match(/\ufffd/g)?.length ?? 0;
  const isEightBit = !isUtf8(raw);
  const declared = isEightBit ? /charset="?([\w-]+)/i.exec(raw.toString("latin1"))?.[1] : undefined;
  const isUndeclared = isEightBit && (!declared || /^us-ascii$/i.test(declared));
  const needsGuess = isUndeclared || (isEightBit && Object.values(words).some(broken));
  const guessed = needsGuess ? wordsOf(await parseMime(decodeBytes(raw, declared))) : words;
  for (const key of Object.keys(words) as (keyof Words)[]) {
    const isBetter = isUndeclared || broken(guessed[key]) < broken(words[key]);
    const best = mendControls((isBetter ? guessed[key] : words[key]) ?? "");
    words[key] = key === "text" ? cleanText(best) : cleanLine(best);
  }
  return words;
}

function addPart(message: Parsed, part: MimePart, html: string): void {
  const { mimeType, filename, contentId = "", related = false, disposition } = part;
  const bytes = Buffer.from(part.content as ArrayBuffer);
  const name = filename ?? `Attachment ${message.attachments.length + 1}${EXTENSIONS[mimeType] ?? ""}`;
  const isEmbedded = related && disposition !== "attachment";
  if (SIGNATURE.test(mimeType)) return;
  if (isInlineImage({ name, mediaType: mimeType, contentId, isEmbedded }, html)) message.inlineImages++;
  else if (REPORT.test(mimeType) && !filename) message.text += `\n\n${cleanText(decodeBytes(bytes))}`;
  else message.attachments.push(...unpackTnef({ name, content: { bytes } }, bytes, message));
}

/** Outlook's winmail.dat wraps the real attachments, and at times the only copy of the body. */
function unpackTnef(attachment: Attachment, bytes: Buffer, message: Parsed): Attachment[] {
  if (bytes.length < 6 || bytes.readUInt32LE(0) !== 0x223e9f78) return [attachment];
  try {
    const { text, attachments } = parseTnef(bytes);
    if (isBlank(message.text)) message.text = cleanText(text);
    return attachments;
  } catch {
    // It is flagged as damaged when it is read as a file of its own.
    return [attachment];
  }
}

/** Decodes a raw RFC 822 message: its headers, its body as plain text, and its attachments. */
export async function parseEmail(bytes: Uint8Array): Promise<Parsed> {
  let raw = unwrap(toBuffer(bytes));
  let email = await parseMime(raw);
  if (hasLostItsParts(email)) {
    // An unknown header hides the broken structure, so that the body is read as it stands.
    raw = Buffer.from(raw.toString("latin1").replace(/^content-type:/im, "X-$&"), "latin1");
    email = await parseMime(raw);
  }
  const { text, ...headers } = await decodeWords(email, raw);
  const written = email.headers.find(({ key }) => key === "date")?.value ?? "";
  const date = parseDate(written, "mdy");
  const metadata = { "Message-ID": email.messageId ?? "", Date: date ? "" : written };
  const message = parsedFile(text ?? "", { ...headers, date, metadata, isMessage: true });
  for (const part of email.attachments) addPart(message, part, email.html ?? "");
  return message;
}
