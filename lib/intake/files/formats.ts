import { decodeBytes, encodingOfHead } from "../bytes/encoding";
import { isTarHeader } from "../bytes/tar";
import type { Source } from "../bytes/source";
import { baseName, extensionOf } from "../strings";
import type { NativeFile } from "../types";

export const HEAD_BYTES = 8192;

/** "office" is a zip of XML (DOCX, ODT); "compound" is the older container (DOC, MSG); "envelope" is S/MIME's. */
export type Format =
  | "text"
  | "html"
  | "xml"
  | "rtf"
  | "pdf"
  | "office"
  | "compound"
  | "eml"
  | "tnef"
  | "mbox"
  | "pst"
  | "zip"
  | "tar"
  | "gzip"
  | "envelope"
  | "rsmf"
  | "protected"
  | "image"
  | "misnamed"
  | "unknown";

const SIGNATURES: [Format, RegExp][] = [
  ["pdf", /^\s*%PDF-/],
  ["zip", /^PK(\x03\x04|\x05\x06)/],
  ["compound", /^\xd0\xcf\x11\xe0/],
  ["pst", /^!BDN/],
  ["tnef", /^\x78\x9f\x3e\x22/],
  ["rtf", /^(\xef\xbb\xbf)?\s*\{\\rtf/],
  ["gzip", /^\x1f\x8b\x08/],
  ["envelope", /^\x30[^]{1,5}\x06[\x09\x0b]\x2a\x86\x48\x86\xf7\x0d\x01(\x07[\x02\x03]|\x09\x10\x01\x17)/],
  ["protected", /^(\.pfile|\x76\xe8\x04\x60\xc4\x11\xe3\x86)/],
  ["image", /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM[^]{4}\0{4}|RIFF[^]{4}WEBP|[^]{4}ftypheic)/],
  [
    "unknown",
    /^(7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ|MSCF\0|%!PS-|\xffWPC|\(This file must be converted with BinHex)/,
  ],
];

const OFFICE = /^((doc|dot|xls|xlt|ppt|pps|pot|vsd)[xm]|xlsb|od[tspg]|pages|numbers|key|epub|xps|jar)$/;
/** Zips whose files are the insides of one thing, and no documents. */
const SEALED =
  /^(olm|apk|ipa|war|ear|whl|nupkg|vsix|xpi|appx|kmz|3mf|dwfx?|oxps|thmx|xmind|sketch|idml|pbix|twbx|mmap)$/;
const PLAIN = /^(dat|csv|tsv|tab|psv|json|jsonl|ndjson)$/;
const BINARY = /^(pdf|docx|xlsx|pptx|pst|ost|zip|tiff?|jpe?g|png|gif)$/;
const MAIL_HEADER = /^(from|to|date|subject|received|message-id|mime-version|return-path|content-type):/gim;

function isBinary(head: Buffer, extension: string): boolean {
  if (encodingOfHead(head)) return false;
  const text = head.toString("latin1");
  const share = (pattern: RegExp): number => (text.match(pattern)?.length ?? 0) / Math.max(text.length, 1);
  const controls = share(/[\x01-\x08\x0e-\x13\x15-\x19]/g);
  if (PLAIN.test(extension) || /^(txt|eml|html?)$/.test(extension)) {
    return (controls > 0.04 && text.length > 100) || share(/\0/g) > 0.9;
  }
  return controls + share(/\0/g) > 0.01;
}

function mailFormat(text: string, extension: string): Format | null {
  if (/^(eml|emlx|mht|mhtml|rsmf)$/.test(extension)) return "eml";
  if (/^(mbox|mbx)$/.test(extension)) return "mbox";
  const [, postmark, next] = /^\s*From (.*)(?:\r\n?|\n)(?:>From .*\r?\n)?([\w-]+:)/.exec(text) ?? [];
  // A letter may open with "From the desk of" above "Date:".
  if (next && (/^\S*\s*$|\d:\d\d/.test(postmark) || /^(x-|received|return-path|message-id)/i.test(next)))
    return "mbox";
  const block = /^[\w-]+:/.test(text) ? text.split(/\r?\n\r?\n/, 1)[0] : "";
  // Word and Excel save a web page in this form under their own extensions.
  if (/^content-type:\s*(multipart\/|application\/(x-)?pkcs7-mime)/im.test(block)) return "eml";
  const headers = block.match(MAIL_HEADER) ?? [];
  // Extracted text often starts with From and To lines, but never with a mail server's own headers.
  const isTransported = headers.some((header) => /^(received|message-id|mime-version)/i.test(header));
  return headers.length >= 3 && (isTransported || extension === "") ? "eml" : null;
}

/** Whether a text starts as a web page does, or as a piece of one. */
export function looksLikeHtml(text: string): boolean {
  const start = text.slice(0, HEAD_BYTES).replace(/^(\s|<\?xml[^>]*>|<!--[^]*?-->)+/, "");
  if (/^<(!doctype html|(x-)?html[\s>])/i.test(start)) return true;
  return (
    /^<(head|body|meta|title|style|table|div|center|font|span|p|h[1-6])[\s>]/i.test(start) &&
    /<\/\w+>|<br/i.test(start)
  );
}

function markupFormat(text: string, extension: string): Format | null {
  if (/^x?html?$/.test(extension) || looksLikeHtml(text)) return "html";
  const isXml =
    /^\s*<(\?xml|\?mso-|[\w:]+\s[^>]*xmlns)/.test(text) ||
    (/^(xml|svg)$/.test(extension) && /^\s*</.test(text));
  return isXml ? "xml" : null;
}

/** By the first bytes where they tell, since extensions are often wrong or missing. */
export function detectFormat(name: string, head: Buffer): Format {
  const extension = extensionOf(name);
  const start = head.toString("latin1", 0, 1024);
  const signed = SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
  if (isTarHeader(head)) return "tar";
  if (signed === "zip") {
    if (SEALED.test(extension)) return "unknown";
    if (/(^|\/)rsmf\.zip$/i.test(name) || extension === "rsmf") return "rsmf";
    const hasOfficeParts = /^[^]{30}(\[Content_Types\]\.xml|mimetype|_rels\/|word\/|docProps\/)/.test(start);
    return OFFICE.test(extension) || hasOfficeParts ? "office" : "zip";
  }
  if (signed) return signed;
  if (extension === "pdf" && start.includes("%PDF-")) return "pdf";
  if (BINARY.test(extension) && head.length > 0) return "misnamed";
  if (isBinary(head, extension)) return "unknown";
  if (PLAIN.test(extension)) return "text";
  const text = encodingOfHead(head) ? decodeBytes(head) : head.toString("latin1");
  return (
    mailFormat(text, extension) ??
    markupFormat(text, extension) ??
    (extension === "msg" ? "misnamed" : "text")
  );
}

const OPEN_XML = "application/vnd.openxmlformats-officedocument";
const KINDS: [extensions: string, label: string, mediaType: string][] = [
  ["txt", "Text", "text/plain"],
  ["htm html", "HTML", "text/html"],
  ["csv", "CSV", "text/csv"],
  ["pdf", "PDF", "application/pdf"],
  ["eml emlx", "Email", "message/rfc822"],
  ["msg", "Email", "application/vnd.ms-outlook"],
  ["mbox mbx", "Mailbox", "application/mbox"],
  ["pst ost", "Outlook store", "application/vnd.ms-outlook-pst"],
  ["docx", "Word", `${OPEN_XML}.wordprocessingml.document`],
  ["xlsx", "Excel", `${OPEN_XML}.spreadsheetml.sheet`],
  ["pptx", "PowerPoint", `${OPEN_XML}.presentationml.presentation`],
  ["doc", "Word", "application/msword"],
  ["xls", "Excel", "application/vnd.ms-excel"],
  ["ppt", "PowerPoint", "application/vnd.ms-powerpoint"],
  ["rtf", "Rich text", "application/rtf"],
  ["odt", "OpenDocument", "application/vnd.oasis.opendocument.text"],
  ["tif tiff", "Image", "image/tiff"],
  ["jpg jpeg", "Image", "image/jpeg"],
  ["png", "Image", "image/png"],
  ["gif", "Image", "image/gif"],
  ["xml", "XML", "application/xml"],
  ["rsmf", "RSMF chat", "message/rfc822"],
  ["zip", "Zip", "application/zip"],
  ["opt lfp", "Page list", "text/plain"],
];
const KIND_BY_EXTENSION = new Map(
  KINDS.flatMap(([extensions, label, mediaType]) =>
    extensions.split(" ").map((extension) => [extension, { label, mediaType }] as const),
  ),
);

export function labelOf(name: string): string {
  return KIND_BY_EXTENSION.get(extensionOf(name))?.label ?? "Other";
}

export function nativeOf(source: Source): NativeFile {
  return {
    name: baseName(source.name),
    mediaType: KIND_BY_EXTENSION.get(extensionOf(source.name))?.mediaType ?? "application/octet-stream",
    size: source.size,
    open: () => source.open(),
  };
}
