import { type Problem, toProblem } from "@/lib/intake/problems";
import type { IntakeDocument, NativeFile } from "@/lib/intake/types";
import { nameLanguages } from "./languages";
import { planScans } from "./plan-scans";
import { missingPage, readScanFile } from "./read-scan-file";
import type { Recogniser } from "./recogniser";
import { type ReadScan, type RevisedText, reviseText } from "./revise-text";

export interface Recognised {
  revised: RevisedText | null;
  /** Page 0 is the whole file. */
  problems: (Problem & { page: number })[];
}

/** What the worker does page by page, at once and without a database. Call it before the upload is read further. */
export async function recogniseDocument(
  recogniser: Recogniser,
  document: IntakeDocument,
): Promise<Recognised> {
  const { text, native, kind, flag } = document;
  let open: { file: NativeFile; bytes: Buffer | null } | undefined;
  const read = async (file: NativeFile): Promise<Buffer | null> => {
    if (open?.file !== file) open = { file, bytes: await readScanFile(file.name, file.open()) };
    return open.bytes;
  };
  const problems: Recognised["problems"] = [];
  const note = (page: number, error: unknown): string => {
    problems.push({ ...toProblem(error), page });
    return problems[problems.length - 1].reason;
  };
  const files = { native: kind === "email" ? null : native, images: document.pages ?? [], readNative: read };
  const planned = await planScans(
    recogniser,
    { text, isFlagged: flag !== null, isRow: kind === "row" },
    files,
  ).catch((error: unknown) => void note(0, error));
  const scans: ReadScan[] = [];
  for (const { file, frame, page, place } of planned ?? []) {
    try {
      const bytes = await read(file);
      if (!bytes) throw missingPage();
      scans.push({ page, place, problem: null, ...(await recogniser.recognise(bytes, frame, text)) });
    } catch (error) {
      scans.push({ page, place, problem: note(page, error), text: "", confidence: 0 });
    }
  }
  const source = planned?.[0]?.file === native ? "native" : "images";
  return {
    revised: reviseText(text, scans, { source, languages: nameLanguages(recogniser.languages) }),
    problems,
  };
}
