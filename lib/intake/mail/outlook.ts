// What MSG, PST and winmail.dat have in common: they store the same Outlook properties.
import { isAscii } from "node:buffer";
import { decompressRTF } from "@kenjiuno/decompressrtf";
import { decodeBytes } from "../bytes/encoding";
import { htmlToText } from "../office/html";
import { rtfToText } from "../office/rtf";
import { isBlank } from "../strings";

const CODE_PAGE_NAMES: Record<number, string> = {
  20127: "us-ascii",
  20866: "koi8-r",
  28591: "windows-1252",
  // Mail that travels in these is stored in the Windows code page of the same language.
  50220: "cp932",
  50221: "cp932",
  50222: "cp932",
  65001: "utf-8",
};

function codePageName(codePage: number | undefined): string | undefined {
  return codePage ? (CODE_PAGE_NAMES[codePage] ?? `cp${codePage}`) : undefined;
}

export function decodeOutlookString(bytes: Buffer, codePage: number | undefined): string {
  let end = bytes.length;
  while (bytes[end - 1] === 0) end--;
  const text = bytes.subarray(0, end);
  const isJis = codePage !== undefined && Math.floor(codePage / 10) === 5022 && isAscii(text);
  return isJis ? new TextDecoder("iso-2022-jp").decode(text) : decodeBytes(text, codePageName(codePage));
}

interface Bodies {
  plain: string;
  html: string;
  compressedRtf: Uint8Array | null | undefined;
}

function rtfOf({ compressedRtf }: Bodies): Buffer {
  return Buffer.from(compressedRtf?.length ? decompressRTF(Array.from(compressedRtf)) : []);
}

/** Outlook keeps a body in up to three forms, and any of them may be the only one. */
export function bodyText(bodies: Bodies): string {
  if (!isBlank(bodies.plain)) return bodies.plain;
  return isBlank(bodies.html) ? rtfToText(rtfOf(bodies)) : htmlToText(bodies.html);
}

/** The HTML in which to look for the pictures that the body shows. It may be wrapped in the RTF. */
export function bodyMarkup(bodies: Bodies): string {
  return bodies.html || rtfOf(bodies).toString("latin1");
}

export const LINKED_ATTACHMENT = {
  code: "missing_attachment",
  reason: "The message only links to this attachment, or it was never downloaded. Ask for the file itself.",
} as const;
