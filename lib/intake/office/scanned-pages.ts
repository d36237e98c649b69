// Which pages of a PDF are scans. The import flags them, and OCR reads them.
import type { PageContent } from "./pdfium";

/** What a production stamps on the picture of a page: its number, and who may see it. */
const STAMPS =
  /\b[A-Z][A-Z_.-]{1,24}[ _-]?\d{4,}\b|\b(highly |strictly )?confidential\b|\b(outside )?(attorneys?|counsel)['’s]* (eyes )?only\b|\b(produced )?(subject|pursuant) to (a |the )?protective order|\bpage \d+( of \d+)?|scanned (with|by) \w+/gi;
/** A page with more text than this was typed, or has been through OCR. */
export const MOST_STAMP_CHARACTERS = 1000;
/** Shares of the page. A logo is smaller than a scanned receipt. */
const [ANY_PICTURE, SCAN, FULL_PAGE] = [0.02, 0.2, 0.5];
/** Such as an exhibit's label, a watermark or a caption. */
const MOST_LABEL_LETTERS = 200;
/** Fewer shapes make no line of letters. */
const OUTLINED_TEXT_SHAPES = 30;

export function countLettersBeyondStamps(text: string): number {
  return text.replace(STAMPS, "").replace(/\P{L}+/gu, "").length;
}

export function hasOnlyStamps(text: string): boolean {
  return !/\p{L}{2}/u.test(text.replace(STAMPS, ""));
}

/** Fonts that do not say which letter each shape is give control codes and private signs. */
export function isGarbled(text: string): boolean {
  return (text.match(/[\x01-\x08\x0e-\x1f\ue000-\uf8ff]/g)?.length ?? 0) > text.length / 5;
}

/** A picture's dictionary is never compressed, so this needs no parser. */
export function holdsPictures(pdf: Buffer): boolean {
  return /\/Subtype\s*\/Image/.test(pdf.toString("latin1"));
}

function hasNoBody({ text, body }: PageContent): boolean {
  return text.length < MOST_STAMP_CHARACTERS && hasOnlyStamps(body);
}

/** A picture with no text but stamps, whatever those in its margins say. */
export function isScan(page: PageContent): boolean {
  return page.pictureShare >= SCAN && hasNoBody(page);
}

/** Wider than `isScan`: to read a page in vain costs seconds, but a flag in vain misleads. */
export function isWorthRecognising(page: PageContent): boolean {
  const { text, body, pictureShare, shapes } = page;
  if (isGarbled(text)) return true;
  if (hasNoBody(page)) return pictureShare >= ANY_PICTURE || shapes >= OUTLINED_TEXT_SHAPES;
  return pictureShare >= FULL_PAGE && countLettersBeyondStamps(body) < MOST_LABEL_LETTERS;
}
