import { type Lane, LANES } from "@/lib/jobs/define-task";
import { findLanguages } from "@/lib/ocr/languages";
import { Recogniser } from "@/lib/ocr/recogniser";
import { findOcrSlots } from "../environment";

/** The lanes that this worker runs. A wrong setting for OCR stops the start, and not each page later. */
export async function chooseLanes(): Promise<Lane[]> {
  if (findOcrSlots() === 0) return LANES.filter((lane) => lane !== "ocr");
  const recogniser = new Recogniser(findLanguages());
  await recogniser.checkLanguages().finally(() => recogniser.close());
  return [...LANES];
}
