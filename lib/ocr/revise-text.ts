import { isGarbled } from "@/lib/intake/office/scanned-pages";
import type { RecognitionNote } from "./note";
import type { PageText } from "./scans";

export interface ReadScan extends PageText {
  page: number;
  /** Where in the imported text its words belong. */
  place: number;
  /** Why it could not be read. */
  problem: string | null;
}

export interface RevisedText {
  text: string;
  note: RecognitionNote;
}

/** The imported text with the words of each scan put in at its place. Null if the scans gave none. */
export function reviseText(
  imported: string,
  scans: ReadScan[],
  about: Pick<RecognitionNote, "source" | "languages">,
): RevisedText | null {
  // Signs that stand for no letters would only bury the words.
  const kept = isGarbled(imported) ? "" : imported;
  const pages: RecognitionNote["pages"] = [];
  let text = "";
  let taken = 0;
  const append = (part: string): void => {
    if (part) text += text ? `\n\n${part}` : part;
  };
  for (const { page, place, text: words, confidence } of scans.filter((scan) => scan.text)) {
    append(kept.slice(taken, Math.max(taken, place)).trim());
    taken = Math.max(taken, place);
    append(words);
    pages.push({ page, start: text.length - words.length, end: text.length, confidence });
  }
  if (pages.length === 0) return null;
  append(kept.slice(taken).trim());
  const sum = (of: (page: (typeof pages)[number]) => number): number =>
    pages.reduce((total, page) => total + of(page) * (page.end - page.start), 0);
  const confidence = Math.round(sum((page) => page.confidence) / sum(() => 1));
  const failedPages = scans.filter(({ problem }) => problem).map(({ page }) => page);
  return { text, note: { ...about, confidence, pages, failedPages } };
}
