// What is said about recognised text wherever it is shown. Safe to import in the browser.
import { z } from "zod";

const confidenceSchema = z.int().min(0).max(100).describe("The engine's own, from 0 to 100.");

export const recognitionNoteSchema = z.object({
  source: z.enum(["native", "images"]).describe("The native file, or a production's page images."),
  languages: z.string().describe('Such as "eng+fra".'),
  confidence: confidenceSchema,
  pages: z
    .array(z.object({ page: z.int(), start: z.int(), end: z.int(), confidence: confidenceSchema }))
    .describe("Where each recognised page's words lie in the text, in UTF-16 units. The rest was imported."),
  failedPages: z.array(z.int()).describe("Scanned pages that could not be read."),
});
export type RecognitionNote = z.infer<typeof recognitionNoteSchema>;

/** Below this, many words are wrong. */
export const LOW_CONFIDENCE = 70;

/** One or two sentences, to stand above the text in place of the document's flag. */
export function describeRecognition({ confidence, pages, failedPages }: RecognitionNote): string {
  const scanned = pages.length === 1 ? "1 scanned page" : `${pages.length} scanned pages`;
  const advice = confidence < LOW_CONFIDENCE ? "Many words may be wrong" : "Words may be wrong or missing";
  const [first] = failedPages;
  const failed = failedPages.length === 1 ? `Page ${first}` : `${failedPages.length} more pages`;
  return [
    `Text recognised by OCR from ${scanned}, with ${confidence}% confidence.`,
    ...(first ? [`${failed} could not be read.`] : []),
    `${advice}, so check the pages.`,
  ].join(" ");
}
