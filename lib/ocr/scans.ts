// What passes between OCR's own process and its callers.
import { detectFormat, HEAD_BYTES } from "@/lib/intake/files/formats";
import { countLettersBeyondStamps } from "@/lib/intake/office/scanned-pages";
import type { Language } from "./languages";

/** A load file's text is taken for the vendor's own OCR once it has this many letters for each page. */
const LETTERS_OF_A_READ_PAGE = 100;

export interface ScannedDocument {
  /** As it was imported. */
  text: string;
  isFlagged: boolean;
  /** It came from a load file, so its text need not be that of its file. */
  isRow: boolean;
}

export interface Scan {
  /** From 0, within its file. */
  frame: number;
  /** Where in the imported text its words belong. */
  place: number;
}

export interface PageText {
  /** Empty for a blank page or a photograph. */
  text: string;
  /** From 0 to 100. */
  confidence: number;
}

export interface RecogniserTasks {
  findScans(input: { bytes: Uint8Array; document: ScannedDocument }): Promise<Scan[]>;
  recognise(input: {
    bytes: Uint8Array;
    frame: number;
    imported: string;
    languages: Language[];
  }): Promise<PageText>;

  canLoad(input: Language): Promise<boolean>;
}

/** A legend that is on every page counts once. */
function countOwnLetters(text: string): number {
  const lines = new Set(text.split("\n").map((line) => line.replace(/\d/g, "0").trim()));
  return countLettersBeyondStamps([...lines].join("\n"));
}

/** Whether the text is too little for this many pages, beside what is known to be `typed` on others. */
export function lacksText(text: string, pages: number, typed = ""): boolean {
  return countOwnLetters(text) - countOwnLetters(typed) < pages * LETTERS_OF_A_READ_PAGE;
}

export function isPdf(bytes: Buffer): boolean {
  return detectFormat("a.pdf", bytes.subarray(0, HEAD_BYTES)) === "pdf";
}

export function mayHoldScans(name: string, head: Buffer): boolean {
  return ["pdf", "image"].includes(detectFormat(name, head.subarray(0, HEAD_BYTES)));
}
