import { Sandbox, threadSettings } from "@/lib/intake/files/sandbox";
import { InputError } from "@/lib/intake/problems";
import type { Language } from "./languages";
import type { PageText, RecogniserTasks, Scan, ScannedDocument } from "./scans";

/** For one page. Stated in docs/ocr.md. */
const LIMITS = { seconds: 180, megabytes: 1536 };
/** Stamps are looked for in this much of the imported text. */
const STAMPED_CHARACTERS = 200_000;

/** The sandbox's own reason speaks of a whole document. */
function blamePage(error: unknown): never {
  if (!(error instanceof InputError) || error.code !== "parser_failed") throw error;
  throw new InputError(error.code, error.message.replace(/, so it has no text\..*/, "."));
}

/**
 * Finds and reads scans in a process of its own, so that a page that hangs, crashes or eats memory costs that page.
 * A file's own faults are thrown as an InputError.
 */
export class Recogniser {
  private readonly sandbox: Sandbox<RecogniserTasks>;

  constructor(
    readonly languages: Language[],
    limits = LIMITS,
  ) {
    this.sandbox = new Sandbox(undefined, threadSettings("lib/ocr/recogniser.thread.ts", limits));
  }

  /** Given several languages, the engine would pass over one that it cannot load without a word. */
  async checkLanguages(): Promise<void> {
    for (const language of this.languages.filter(({ code }) => code !== "eng")) {
      if (await this.sandbox.run("canLoad", language).catch(() => false)) continue;
      throw new Error(
        `OCR cannot load ${language.file}. Use the file for Tesseract 4 or 5 from the tessdata_fast or tessdata collection.`,
      );
    }
  }

  findScans(bytes: Uint8Array, document: ScannedDocument): Promise<Scan[]> {
    return this.sandbox.run("findScans", { bytes, document }).catch(blamePage);
  }

  recognise(bytes: Uint8Array, frame: number, text: string): Promise<PageText> {
    const imported = text.slice(0, STAMPED_CHARACTERS);
    return this.sandbox
      .run("recognise", { bytes, frame, imported, languages: this.languages })
      .catch(blamePage);
  }

  close(): void {
    this.sandbox.close();
  }
}
