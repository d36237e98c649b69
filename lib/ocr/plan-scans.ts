import { InputError } from "@/lib/intake/problems";
import type { Recogniser } from "./recogniser";
import { lacksText, type Scan, type ScannedDocument } from "./scans";

/** A document's files, whether they are stored or still in an upload. */
export interface DocumentFiles<File> {
  native: File | null;
  /** A production's page images, in order. */
  images: { file: File; frame: number }[];
  /** Null for a native that is no PDF or picture, such as a slip sheet's spreadsheet. */
  readNative(file: File): Promise<Buffer | null>;
}

export interface PlannedScan<File> extends Scan {
  file: File;
  /** From 1, among the pages of the native or among the images. */
  page: number;
}

/** The pages to read: the native's scans, or else the page images of a document that came without their text. */
export async function planScans<File>(
  recogniser: Recogniser,
  document: ScannedDocument,
  { native, images, readNative }: DocumentFiles<File>,
): Promise<PlannedScan<File>[]> {
  const { text } = document;
  const wanted = lacksText(text, images.length) ? images : [];
  try {
    const bytes = native === null ? null : await readNative(native);
    const scans = bytes ? await recogniser.findScans(bytes, document) : [];
    if (native !== null && scans.length > 0)
      return scans.map((scan) => ({ ...scan, file: native, page: scan.frame + 1 }));
  } catch (error) {
    if (!(error instanceof InputError) || wanted.length === 0) throw error;
  }
  return wanted.map((image, index) => ({ ...image, page: index + 1, place: text.length }));
}
