import { hash } from "node:crypto";
import { hashSource, memorySource, type Source } from "../bytes/source";
import { hashContent, type Headers } from "../content-hash";
import { type Problem, toProblem, UNDECODABLE, warning } from "../problems";
import { fitText } from "../reading";
import { cleanLine, cleanText, isBlank } from "../strings";
import type { IntakeDocument, IntakeItem } from "../types";
import { checkText } from "./check-text";
import { nativeOf } from "./formats";
import type { Parsed } from "./parsed";

/** Where a file or message was found. */
export interface Origin {
  /** The id that it should get. */
  id: string;
  file: string;
  line: number | null;
  fileName: string | null;
  parent: Pick<IntakeDocument, "id" | "familyId" | "custodian"> | null;
  /** The mail folder or the folder of the upload. */
  folder: string;
  /** The line before a message in a mailbox, by which an export's list may know it. */
  postmark?: string;
}

const NO_TEXT: Problem = {
  code: "no_text",
  reason: "It holds no text. Review the native file or its family.",
};

const NO_BODY: Problem = {
  code: "no_text",
  reason: "The message has no body. Review its subject and attachments.",
};

function headersOf({ subject, from, to, cc, bcc, date }: Parsed): Headers {
  return {
    subject: cleanLine(subject),
    from: cleanLine(from),
    to: cleanLine(to),
    cc: cleanLine(cc),
    bcc: cleanLine(bcc),
    date,
  };
}

/** Two copies of a message differ in their bytes, since each server adds headers; what people wrote does not. */
function hashMessage(message: Parsed): string {
  const attachments = message.attachments.map(({ name, content }) => {
    if ("bytes" in content) return hash("sha256", content.bytes);
    return "message" in content ? hashMessage(content.message) : name;
  });
  const headers = headersOf(message);
  return hashContent(cleanText(message.text), headers, [...attachments, headers.date ?? ""]);
}

/** Null for the hash when the bytes cannot be read; there is then no native to offer either. */
async function hashNative(native: Source | null): Promise<string | null> {
  return native && hashSource(native).catch((error: unknown) => toProblem(error) && null);
}

/** A document, followed by its warnings. */
export async function toDocument(
  parsed: Parsed,
  native: Source | null,
  origin: Origin,
): Promise<[{ type: "document"; document: IntakeDocument }, ...IntakeItem[]]> {
  const { id, file, line, parent, folder } = origin;
  const { text, flag: cut } = fitText(isBlank(parsed.text) ? "" : cleanText(parsed.text));
  const flag = parsed.flag ?? cut ?? (text ? null : parsed.isMessage ? NO_BODY : NO_TEXT);
  const isWholeMessage =
    parsed.isMessage && !parsed.flag && Boolean(text || parsed.attachments.length || parsed.date);
  const nativeHash = isWholeMessage ? null : await hashNative(native);
  const metadata = Object.entries({ Folder: folder, ...parsed.metadata }).flatMap(([name, value]) => {
    const clean = cleanLine(value);
    return clean ? [[name, clean]] : [];
  });
  const document: IntakeDocument = {
    id,
    text,
    idIsGenerated: true,
    kind: parsed.isMessage ? "email" : parent ? "attachment" : "file",
    ...headersOf(parsed),
    custodian: cleanLine(parsed.custodian) ?? parent?.custodian ?? null,
    fileName: origin.fileName,
    parentId: parent?.id ?? null,
    familyId: parent?.familyId ?? id,
    isTopLevel: parent === null,
    metadata: Object.fromEntries(metadata),
    contentHash: isWholeMessage ? hashMessage(parsed) : (nativeHash ?? hash("sha256", `unread ${id}`)),
    flag,
    native: native && (isWholeMessage || nativeHash) ? nativeOf(native) : null,
    ...(parsed.body && { body: nativeOf(memorySource("body.eml", parsed.body)) }),
    source: { file, line },
  };
  const doubts = checkText(text).filter(({ code }) => code !== flag?.code);
  const problems = [...(flag ? [flag] : []), ...parsed.warnings, ...doubts];
  const names = [document.subject, document.from, document.to, document.cc].join();
  if (names.includes("\ufffd") && !text.includes("\ufffd")) problems.push(UNDECODABLE);
  if (parsed.isMessage && document.metadata.Date) {
    problems.push({
      code: "bad_date",
      reason: `"${document.metadata.Date}" is not a date, so the message has none.`,
    });
  }
  return [{ type: "document", document }, ...problems.map((problem) => warning({ file, line, id }, problem))];
}
