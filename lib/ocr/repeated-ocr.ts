import type { IntakeDocument } from "@/lib/intake/types";
import { findLanguages } from "./languages";
import { recogniseDocument } from "./recognise-document";
import { Recogniser } from "./recogniser";

function openRecogniser(languages: string): Recogniser | undefined {
  try {
    return new Recogniser(findLanguages(languages));
  } catch {
    return undefined;
  }
}

/** Recognises documents again, each in the languages that it was first read in. */
export class RepeatedOcr {
  private languages?: string;
  private recogniser?: Recogniser;

  /** The imported text alone if this machine lacks one of the languages. */
  async readText(document: IntakeDocument, languages: string): Promise<string> {
    if (languages !== this.languages) {
      this.close();
      [this.languages, this.recogniser] = [languages, openRecogniser(languages)];
    }
    const recognised = this.recogniser && (await recogniseDocument(this.recogniser, document));
    return recognised?.revised?.text ?? document.text;
  }

  close(): void {
    this.recogniser?.close();
  }
}
