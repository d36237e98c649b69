import { existsSync } from "node:fs";
import path from "node:path";
import { findEngineFile } from "./engine-files";

export interface Language {
  /** Tesseract's, such as "fra" or "chi_sim". */
  code: string;
  /** Its trained data on this machine. Nothing is ever downloaded. */
  file: string;
}

function findLanguage(code: string, folder: string | undefined): Language {
  if (!/^[A-Za-z][A-Za-z_]{1,30}$/.test(code)) {
    throw new Error(`TALLYMARK_OCR_LANGUAGES must list codes such as eng+fra, and "${code}" is none.`);
  }
  const name = `${code}.traineddata`;
  const own = folder ? [name, `${name}.gz`].map((each) => path.resolve(folder, each)) : [];
  // English is always the shipped file, so that every machine reads a page alike.
  const file = code === "eng" ? findEngineFile("eng.traineddata.gz") : own.find(existsSync);
  if (file) return { code, file };
  throw new Error(
    folder
      ? `OCR cannot read "${code}": ${folder} holds no ${name}. Put that file there, or change TALLYMARK_OCR_LANGUAGES.`
      : `OCR cannot read "${code}": only English ships. Set TALLYMARK_OCR_LANGUAGE_DIR to a folder that holds ${name}.`,
  );
}

/** The languages of a list such as "eng+fra"; by default, those of the operator's setting. */
export function findLanguages(list = process.env.TALLYMARK_OCR_LANGUAGES): Language[] {
  const codes = new Set(list?.match(/[^+,\s]+/g) ?? ["eng"]);
  return [...codes].map((code) => findLanguage(code, process.env.TALLYMARK_OCR_LANGUAGE_DIR));
}

export function nameLanguages(languages: Language[]): string {
  return languages.map(({ code }) => code).join("+");
}
