// What MSG, PST and winmail.dat have in common: they store the same Outlook properties.
import { decompressRTF } from "@kenjiuno/decompressrtf";
import iconv from "iconv-lite";
import { deEncapsulateSync } from "rtf-stream-parser";
import { decodeBytes } from "../bytes/encoding";
import type { FormattedBody } from "../files/parsed";
import { rtfToText } from "../office/rtf";
import { isBlank } from "../strings";
import { chooseBody, mergeBodies } from "./choose-body";

const CODE_PAGE_NAMES: Record<number, string> = {
  20127: "us-ascii",
  20866: "koi8-r",
  21866: "koi8-u",
  28591: "windows-1252",
  // Mail that travels in these is stored in the Windows code page of the same language.
  50220: "cp932",
  50221: "cp932",
  50222: "cp932",
  50225: "cp949",
  51932: "euc-jp",
  51936: "gb18030",
  51949: "cp949",
  52936: "hz",
  54936: "gb18030",
  65000: "utf-7",
  65001: "utf-8",
};

function codePageName(codePage: number | undefined): string | undefined {
  return codePage ? (CODE_PAGE_NAMES[codePage] ?? `cp${codePage}`) : undefined;
}

export function decodeOutlookString(bytes: Buffer, codePage: number | undefined): string {
  let end = bytes.length;
  while (bytes[end - 1] === 0) end--;
  return decodeBytes(bytes.subarray(0, end), codePageName(codePage));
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
  const { plain, html } = bodies;
  if (!isBlank(html)) return chooseBody(plain, html);
  if (isBlank(plain)) return rtfToText(rtfOf(bodies));
  try {
    // Some stores keep only the first 255 characters as plain text.
    return plain.length > 400 ? plain : mergeBodies(plain, rtfToText(rtfOf(bodies)));
  } catch {
    return plain;
  }
}

/** The body's HTML, which Outlook often keeps only inside the RTF, with the pictures that it may show. */
export function formatBody(
  bodies: Bodies,
  listPictures: () => FormattedBody["pictures"],
): FormattedBody | null {
  if (!isBlank(bodies.html)) return { html: bodies.html, pictures: listPictures() };
  const rtf = rtfOf(bodies);
  if (!rtf.subarray(0, 1024).includes("\\fromhtml")) return null;
  const { text } = deEncapsulateSync(rtf, { decode: iconv.decode, mode: "html", warn() {} });
  return { html: text.toString(), pictures: listPictures() };
}

/** The HTML in which to look for the pictures that the body shows. It may be wrapped in the RTF. */
export function bodyMarkup(bodies: Bodies): string {
  return bodies.html || rtfOf(bodies).toString("latin1");
}
