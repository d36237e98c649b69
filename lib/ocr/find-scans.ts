import { withPdfPages } from "@/lib/intake/office/pdfium";
import { holdsPictures, isGarbled, isWorthRecognising } from "@/lib/intake/office/scanned-pages";
import { countFrames } from "@/lib/views/pictures";
import { isPdf, lacksText, type Scan, type ScannedDocument } from "./scans";

/** Enough of a page's last characters to know its end by. */
const TAIL = 24;

/**
 * Where each page ends in the imported text. Another library read that, perhaps in an earlier release, so the
 * two are matched without their white space, and by length where they differ.
 */
export function findPageEnds(text: string, pages: string[]): number[] {
  const dense = text.replace(/\s+/g, "");
  let [denseEnd, counted, end] = [0, 0, 0];
  return pages.map((page) => {
    const own = page.replace(/\s+/g, "");
    const tail = own.slice(-TAIL);
    const from = denseEnd + Math.max(0, Math.floor(0.7 * own.length) - tail.length);
    const found = dense.slice(from, from + 2 * own.length + 2000).indexOf(tail);
    denseEnd = Math.min(dense.length, found < 0 ? denseEnd + own.length : from + found + tail.length);
    // On to the end of the line, so that no word is split.
    for (; end < text.length && (counted < denseEnd || (end > 0 && text[end] !== "\n")); end++) {
      if (/\S/.test(text[end])) counted++;
    }
    return end;
  });
}

async function findPdfScans(bytes: Buffer, document: ScannedDocument): Promise<Scan[]> {
  const { text, isFlagged } = document;
  if (!isFlagged && !isGarbled(text) && !holdsPictures(bytes) && !lacksText(text, 1)) return [];
  const pages = await withPdfPages(bytes, (pdf) =>
    Array.from({ length: pdf.count }, (_, at) => pdf.describe(at)),
  );
  const texts = pages.map((page) => page.text);
  // The two libraries may decode a font differently, and it is the imported text that people search.
  const frames = [...pages.keys()].filter((at) => isGarbled(text) || isWorthRecognising(pages[at]));
  if (frames.length === 0) return [];
  if (document.isRow && !isGarbled(text) && !lacksText(text, frames.length, texts.join("\n"))) return [];
  const ends = findPageEnds(text, texts);
  return frames.map((frame) => ({ frame, place: ends[frame] }));
}

/** The pages of a PDF or a picture whose words the document's text lacks. */
export async function findScans(bytes: Buffer, document: ScannedDocument): Promise<Scan[]> {
  if (isPdf(bytes)) return findPdfScans(bytes, document);
  const frames = countFrames(bytes);
  if (!lacksText(document.text, frames)) return [];
  return Array.from({ length: frames }, (_, frame) => ({ frame, place: document.text.length }));
}
