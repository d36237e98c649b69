// What hides a message's real body and attachments, in whichever format the message is kept.
import { toBuffer } from "../bytes/source";
import { detectFormat, HEAD_BYTES } from "../files/formats";
import { type Attachment, FORMATTED, type FormattedBody, type Parsed, parsedFile } from "../files/parsed";
import { LIMITS } from "../limits";
import { ENCRYPTED, RIGHTS_PROTECTED, toProblem } from "../problems";
import { cleanText, isBlank } from "../strings";
import { mergeBodies } from "./choose-body";
import { parseMime } from "./mime";
import { readMimeBody } from "./mime-body";
import { openEnvelope } from "./signed-data";
import { parseTnef } from "./tnef";
import { takeUuencoded } from "./transfer-encodings";

const PGP_MESSAGE = /^-----BEGIN PGP MESSAGE-----[^]*?(?:^-----END PGP MESSAGE-----|$(?![^]))/gm;

function isMime(bytes: Buffer): boolean {
  return /^(?:[!-9;-~]+:.*\r?\n(?:[ \t].*\r?\n)*)*?content-type:/i.test(bytes.toString("latin1", 0, 8192));
}

/** Moves a wrapped message's content into the outer one, and returns its attachments. */
function absorb(message: Parsed, inner: Parsed, depth: number): Attachment[] {
  message.text = mergeBodies(message.text, cleanText(inner.text));
  const outer = message[FORMATTED];
  const format = (): FormattedBody | null => inner[FORMATTED]?.() ?? outer?.() ?? null;
  message[FORMATTED] = format;
  message.inlineImages += inner.inlineImages;
  message.warnings.push(...inner.warnings);
  message.flag ??= inner.flag;
  return inner.attachments.flatMap((attachment) => unwrapAttachment(message, attachment, depth + 1));
}

function unwrapBytes(message: Parsed, name: string, bytes: Buffer, depth: number): Attachment[] | null {
  // Outlook's winmail.dat holds the real attachments, and at times the only copy of the body.
  const isTnef = bytes.length > 6 && bytes.readUInt32LE(0) === 0x223e9f78;
  // Under another name, it is a message that was attached to such a one.
  if (isTnef && /\.(dat|tnef)$|^Attachment \d+$/i.test(name)) return absorb(message, parseTnef(bytes), depth);
  if (/\.rpmsg$/i.test(name)) {
    [message.text, message.flag] = ["", RIGHTS_PROTECTED];
    return [];
  }
  const isWholeMessage = /^(smime\.(p7m|txt)|Attachment \d+(\.p7m)?|)$/i.test(name);
  if (!isWholeMessage && !/\.p7[ms]$/i.test(name)) return null;
  const content = openEnvelope(bytes);
  if (content === "encrypted") {
    if (isWholeMessage) message.flag = ENCRYPTED;
    return isWholeMessage ? [] : [{ name, content: { bytes } }];
  }
  if (content?.length === 0) return [];
  // Outlook keeps a clear-signed message as MIME, under the name of an opaque one.
  const isPlainBody =
    content && isWholeMessage && detectFormat("", content.subarray(0, HEAD_BYTES)) === "text";
  const mime = isPlainBody || isMime(content ?? bytes) ? parseMime(content ?? bytes) : null;
  if (mime && (content || /\.p7m$/i.test(name) || mime.type === "multipart/signed")) {
    return absorb(message, readMimeBody(mime), depth);
  }
  return (
    content &&
    unwrapAttachment(
      message,
      { name: name.replace(/\.p7[ms]$/i, ""), content: { bytes: content } },
      depth + 1,
    )
  );
}

function unwrapAttachment(message: Parsed, attachment: Attachment, depth: number): Attachment[] {
  const { name, content } = attachment;
  if (!("bytes" in content) || depth > LIMITS.nesting) return [attachment];
  try {
    return unwrapBytes(message, name, toBuffer(content.bytes), depth) ?? [attachment];
  } catch (error) {
    // Anything else is flagged, with its bytes, when it is read as a file of its own.
    return [/\.p7m$/i.test(name) ? { name, content: { problem: toProblem(error) } } : attachment];
  }
}

/** Opens signatures, winmail.dat and uuencoding, and flags what is encrypted. */
export function unwrapMessage(message: Parsed): Parsed {
  const unwrapAll = (attachments: Attachment[]): Attachment[] =>
    attachments.flatMap((attachment) => unwrapAttachment(message, attachment, 0));
  const attached = unwrapAll(message.attachments);
  const uuencoded = takeUuencoded(message.text);
  message.text = uuencoded.text;
  message.attachments = [...attached, ...unwrapAll(uuencoded.attachments)];
  if (message.text.includes("-----BEGIN PGP MESSAGE-----")) {
    const rest = message.text.replace(PGP_MESSAGE, "");
    if (rest !== message.text) [message.text, message.flag] = [isBlank(rest) ? "" : rest, ENCRYPTED];
  }
  return message;
}

/** A signed or encrypted file on its own: a saved smime.p7m, or else the bytes of the file that was signed. */
export function parseEnvelope(bytes: Buffer): Parsed | Buffer {
  const content = openEnvelope(bytes);
  if (content instanceof Buffer && content.length > 0 && !isMime(content)) return content;
  return unwrapMessage(parsedFile("", { attachments: [{ name: "smime.p7m", content: { bytes } }] }));
}
