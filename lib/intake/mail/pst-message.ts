import type { PSTAttachment, PSTMessage, PSTRecipient } from "pst-extractor";
import type { PSTObject } from "pst-extractor/dist/PSTObject.class.js";
import { checkNesting } from "../bytes/expansion";
import { toBuffer, tooLarge } from "../bytes/source";
import { toIsoDate } from "../dates";
import { type Attachment, FORMATTED, type FormattedBody, type Parsed, parsedFile } from "../files/parsed";
import { LIMITS } from "../limits";
import { readObject } from "../office/embedded";
import { toProblem } from "../problems";
import { bodyMarkup, bodyText, decodeOutlookString, formatBody } from "./outlook";
import { formatAddress, isInlineImage, joinAddresses, LINKED_ATTACHMENT } from "./parts";
import { unwrapMessage } from "./unwrap";

/** Property numbers, from [MS-OXPROPS]. */
const TAG = {
  subject: 0x0037,
  representedName: 0x0042,
  senderName: 0x0c1a,
  senderAddress: 0x0c1f,
  senderSmtpAddress: 0x5d01,
  shownBcc: 0x0e02,
  shownCc: 0x0e03,
  shownTo: 0x0e04,
  body: 0x1000,
  compressedRtf: 0x1009,
  html: 0x1013,
  displayName: 0x3001,
  attachmentData: 0x3701,
  shortFileName: 0x3704,
  longFileName: 0x3707,
  attachmentHidden: 0x7ffe,
  internetCodePage: 0x3fde,
  messageCodePage: 0x3ffd,
};
const UNICODE_STRING = 0x1f;
const EMBEDDED_MESSAGE = 5;
const EMBEDDED_OBJECT = 6;

// The library's own getters ignore code pages and turn damage into empty strings, so properties are read raw.
function bytesOf(object: PSTObject, tag: number): Buffer | null {
  const item = object["pstTableItems"]?.get(tag);
  if (!item?.isExternalValueReference) return item?.data ?? null;
  return object["localDescriptorItems"]?.get(item.entryValueReference)?.getData() ?? null;
}

export function stringOf(object: PSTObject, tag: number, codePage?: number): string {
  const bytes = bytesOf(object, tag);
  if (!bytes) return "";
  const isUnicode = object["pstTableItems"]?.get(tag)?.entryValueType === UNICODE_STRING;
  return isUnicode ? bytes.toString("utf16le").replaceAll("\0", "") : decodeOutlookString(bytes, codePage);
}

function recipientsOf(message: PSTMessage): PSTRecipient[] {
  try {
    const count = message.numberOfRecipients;
    return Array.from({ length: count }, (_, index) => message.getRecipient(index)).filter(
      (one) => one !== null,
    );
  } catch {
    // The names as Outlook shows them are used instead.
    return [];
  }
}

function contentOf(part: PSTAttachment, message: PSTMessage, depth: number): Attachment["content"] {
  if (part.attachMethod === EMBEDDED_MESSAGE) {
    checkNesting(depth + 1);
    // The library gives an embedded message only if its attachment has a node, and never sets one.
    part["descriptorIndexNode"] ??= message["descriptorIndexNode"];
    const embedded = part.embeddedPSTMessage;
    return embedded ? { message: parseStoredMessage(embedded, depth + 1) } : { problem: LINKED_ATTACHMENT };
  }
  if (part.filesize > LIMITS.documentBytes) throw tooLarge(part.filesize);
  const bytes = bytesOf(part, TAG.attachmentData);
  if (part.attachMethod !== EMBEDDED_OBJECT || !bytes)
    return bytes ? { bytes } : { problem: LINKED_ATTACHMENT };
  const object = part["localDescriptorItems"]?.get(bytes.readUInt32LE(0))?.getData();
  return object ? { bytes: object } : { problem: LINKED_ATTACHMENT };
}

function addAttachments(
  parsed: Parsed,
  message: PSTMessage,
  markup: () => string,
  codePage: number,
  depth: number,
): void {
  // Unlike the count, this throws when the list of attachments is damaged.
  message["processAttachments"]();
  for (let index = 0; index < message.numberOfAttachments; index++) {
    let name = "";
    try {
      const part = message.getAttachment(index);
      const names = [TAG.longFileName, TAG.shortFileName, TAG.displayName].map((tag) =>
        stringOf(part, tag, codePage),
      );
      name = names.find(Boolean) ?? "";
      const { mimeTag: mediaType, contentId } = part;
      const isPicture = part.attachMethod === EMBEDDED_OBJECT && /^picture \(/i.test(names[2]);
      const isEmbedded = part["getBooleanItem"](TAG.attachmentHidden);
      const isShown =
        isPicture || isInlineImage({ name, mediaType, contentId, isEmbedded }, contentId && markup());
      const content = isShown ? null : contentOf(part, message, depth);
      const isObject = content && "bytes" in content && part.attachMethod === EMBEDDED_OBJECT;
      const attachment = isObject ? readObject(toBuffer(content.bytes), name) : content && { name, content };
      if (attachment) parsed.attachments.push(attachment);
      else parsed.inlineImages++;
    } catch (error) {
      parsed.attachments.push({ name, content: { problem: toProblem(error) } });
    }
  }
}

/** Only those that the body names, since the others are stored as attachments. */
function listPictures(message: PSTMessage, markup: string, codePage: number): FormattedBody["pictures"] {
  return Array.from({ length: message.numberOfAttachments }).flatMap((_, index) => {
    try {
      const part = message.getAttachment(index);
      const names = [part.contentId, stringOf(part, TAG.longFileName, codePage)];
      const isNamed = names.some((name) => name && markup.includes(name.replace(/^<|>$/g, "")));
      const bytes = isNamed && part.filesize <= LIMITS.documentBytes && bytesOf(part, TAG.attachmentData);
      return bytes ? { names, bytes } : [];
    } catch {
      // The attachment is flagged as a document of its own.
      return [];
    }
  });
}

/** A message, appointment, contact or note of a PST or OST, with its attachments. */
export function parseStoredMessage(message: PSTMessage, depth = 0): Parsed {
  const internetCodePage = message["getIntItem"](TAG.internetCodePage);
  const codePage = message["getIntItem"](TAG.messageCodePage) || internetCodePage;
  const string = (tag: number): string => stringOf(message, tag, codePage);
  const recipients = recipientsOf(message);
  const addressed = (type: number, shown: number): string =>
    joinAddresses(
      recipients
        .filter(({ recipientType }) => (recipientType & 3) === type)
        .map((one) =>
          formatAddress(stringOf(one, TAG.displayName, codePage), one.smtpAddress || one.emailAddress),
        ),
    ) ?? string(shown);
  const bodies = {
    plain: string(TAG.body),
    html: stringOf(message, TAG.html, internetCodePage),
    compressedRtf: bytesOf(message, TAG.compressedRtf),
  };
  const parsed = parsedFile(bodyText(bodies), {
    isMessage: true,
    // A subject may start with a marker and the length of its "RE: ".
    subject: string(TAG.subject).replace(/^\x01[^]?/, ""),
    from: formatAddress(
      string(TAG.senderName) || string(TAG.representedName),
      string(TAG.senderSmtpAddress) || string(TAG.senderAddress),
    ),
    to: addressed(1, TAG.shownTo),
    cc: addressed(2, TAG.shownCc),
    bcc: addressed(3, TAG.shownBcc),
    date: toIsoDate(message.clientSubmitTime) ?? toIsoDate(message.messageDeliveryTime),
    metadata: { "Message-ID": message.internetMessageId, "Item type": message.messageClass },
  });
  parsed[FORMATTED] = () => formatBody(bodies, () => listPictures(message, bodyMarkup(bodies), codePage));
  let markup: string | undefined;
  try {
    addAttachments(parsed, message, () => (markup ??= bodyMarkup(bodies)), codePage, depth);
  } catch (error) {
    parsed.attachments.push({ name: "Attachments", content: { problem: toProblem(error) } });
  }
  return unwrapMessage(parsed);
}
