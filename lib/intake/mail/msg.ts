import { createRequire } from "node:module";
import type MsgReader from "@kenjiuno/msgreader";
import type { FieldsData } from "@kenjiuno/msgreader";
import { toBuffer } from "../bytes/source";
import { toIsoDate } from "../dates";
import { type Attachment, FORMATTED, type Parsed, parsedFile } from "../files/parsed";
import { readObject } from "../office/embedded";
import { InputError, toProblem } from "../problems";
import { bodyMarkup, bodyText, decodeOutlookString, formatBody } from "./outlook";
import { formatAddress, isInlineImage, joinAddresses, LINKED_ATTACHMENT } from "./parts";
import { unwrapMessage } from "./unwrap";

// Loaders disagree about this CommonJS package's default export.
const Reader: typeof MsgReader = createRequire(import.meta.url)("@kenjiuno/msgreader").default;

/** The Windows code page of a locale's language, for messages that name no code page. */
const LANGUAGE_CODE_PAGES: Record<number, number> = { 0x11: 932, 0x12: 949, 0x19: 1251 };

function open(bytes: Buffer): { reader: MsgReader; fields: FieldsData } {
  const reader = new Reader(new DataView(Uint8Array.from(bytes).buffer));
  reader.parserConfig = { ansiEncoding: "latin1" };
  const fields = reader.getFileData();
  if (fields.error) throw new InputError("damaged", "It is not a whole Outlook message. Ask for a new copy.");
  return { reader, fields };
}

function readAttachment(reader: MsgReader, fields: FieldsData, name: string): Attachment | null {
  if (fields.dataId === undefined && !fields.innerMsgContent)
    return { name, content: { problem: LINKED_ATTACHMENT } };
  try {
    const bytes = toBuffer(reader.getAttachment(fields).content);
    // A file that was pasted into the body is stored as an attached message is.
    return fields.innerMsgContent
      ? readObject(bytes, name.replace(/\.msg$/, ""))
      : { name, content: { bytes } };
  } catch (error) {
    return { name, content: { problem: toProblem(error) } };
  }
}

/** `isUnicode` is false for older messages, whose strings are in a code page. */
export function parseMsg(bytes: Buffer, isUnicode: boolean): Parsed {
  // As Latin-1, eight-bit strings keep their bytes until the code page is known.
  const { reader, fields } = open(bytes);
  const { messageCodepage, messageLocaleId = 0, internetCodepage } = fields;
  const codePage = messageCodepage ?? LANGUAGE_CODE_PAGES[messageLocaleId & 0x3ff] ?? internetCodepage;
  const decode = (value = ""): string =>
    isUnicode || /[^\0-\xff]/.test(value)
      ? value
      : decodeOutlookString(Buffer.from(value, "latin1"), codePage);

  const recipients = (type: string): string | null =>
    joinAddresses(
      (fields.recipients ?? [])
        .filter(({ recipType = "to" }) => recipType === type)
        .map(({ name, smtpAddress, email }) => formatAddress(decode(name), smtpAddress ?? email)),
    );
  const html = fields.html
    ? decodeOutlookString(toBuffer(fields.html), internetCodepage)
    : decode(fields.bodyHtml);
  const bodies = { plain: decode(fields.body), html, compressedRtf: fields.compressedRtf };
  const sent = fields.clientSubmitTime ?? fields.messageDeliveryTime;
  const message = parsedFile(bodyText(bodies), {
    isMessage: true,
    subject: decode(fields.subject),
    from: formatAddress(decode(fields.senderName), fields.senderSmtpAddress ?? fields.senderEmail),
    to: recipients("to"),
    cc: recipients("cc"),
    bcc: recipients("bcc"),
    date: sent ? toIsoDate(new Date(sent)) : null,
    metadata: { "Message-ID": fields.messageId ?? "" },
  });

  message[FORMATTED] = () =>
    formatBody(bodies, () =>
      (fields.attachments ?? []).flatMap((part) => {
        const content = part.innerMsgContent ? null : readAttachment(reader, part, "")?.content;
        const names = [part.pidContentId ?? "", decode(part.fileName ?? part.fileNameShort)];
        return content && "bytes" in content ? { names, bytes: content.bytes } : [];
      }),
    );

  const markup = fields.attachments?.some(({ pidContentId }) => pidContentId) ? bodyMarkup(bodies) : "";
  for (const part of fields.attachments ?? []) {
    const name = part.innerMsgContent
      ? `${decode(part.name) || "Message"}.msg`
      : decode(part.fileName ?? part.fileNameShort ?? part.name);
    const { attachMimeTag: mediaType = "", pidContentId: contentId = "", attachmentHidden = false } = part;
    const isShown = isInlineImage({ name, mediaType, contentId, isEmbedded: attachmentHidden }, markup);
    const attachment = isShown ? null : readAttachment(reader, part, name);
    if (attachment) message.attachments.push(attachment);
    else message.inlineImages++;
  }
  return unwrapMessage(message);
}
