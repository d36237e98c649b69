// Tesseract's WebAssembly core, without the tesseract.js wrapper, whose defaults fetch files from the network.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gunzipSync } from "node:zlib";
import { findEngineFile } from "./engine-files";
import type { GreyImage } from "./grey-image";
import { type Language, nameLanguages } from "./languages";

interface Api {
  Init(folder: string, languages: string, engine: number): number;
  SetVariable(name: string, value: string): boolean;
  SetPageSegMode(mode: number): void;
  SetImageFile(orientation: number, angle: number): number;
  Recognize(monitor: null): number;
  GetTSVText(page: number): string;
  Clear(): void;
}

interface Core {
  FS: { writeFile(name: string, bytes: Uint8Array): void; unlink(name: string): void };
  TessBaseAPI: new () => Api;
}

export interface Word {
  text: string;
  confidence: number;
}

export interface Line {
  text: string;
  words: Word[];
  startsParagraph: boolean;
}

const NEURAL_ENGINE = 1;
const LAYOUTS = { page: 3, block: 6 };
const WORD_LEVEL = "5";

/** The engine could not start, which no page is to blame for. */
class EngineError extends Error {
  /** By this the sandbox knows a fault of the machine from one of the file. */
  readonly syscall = "load";
}

function parseLines(table: string): Line[] {
  const lines = new Map<string, Line>();
  let lastParagraph = "";
  for (const row of table.split("\n")) {
    const [level, , block, paragraph, number, , , , , , confidence, text] = row.split("\t");
    if (level !== WORD_LEVEL || !text.trim()) continue;
    const key = `${block}.${paragraph}`;
    const line = lines.get(`${key}.${number}`) ?? {
      text: "",
      words: [],
      startsParagraph: key !== lastParagraph,
    };
    lines.set(`${key}.${number}`, line);
    lastParagraph = key;
    line.words.push({ text: text.trim(), confidence: Number(confidence) });
  }
  return [...lines.values()].map((line) => ({ ...line, text: joinWords(line.words) }));
}

/** Chinese and Japanese have no spaces, though the engine takes each character or two for a word. */
function joinWords(words: Word[]): string {
  return words
    .map(({ text }) => text)
    .join(" ")
    .replace(/(?<=[\u3001-\u30ff\u3400-\u9fff]) (?=[\u3001-\u30ff\u3400-\u9fff])/g, "");
}

export class Tesseract {
  private constructor(
    private readonly core: Core,
    private readonly api: Api,
  ) {}

  static async start(languages: Language[]): Promise<Tesseract> {
    try {
      const load: (options: object) => Promise<Core> = createRequire(import.meta.url)(
        findEngineFile("tesseract.cjs"),
      );
      const quiet = (): void => {};
      const wasmBinary = readFileSync(findEngineFile("tesseract.wasm"));
      const core = await load({ wasmBinary, print: quiet, printErr: quiet });
      for (const { code, file } of languages) {
        const bytes = readFileSync(file);
        core.FS.writeFile(`/${code}.traineddata`, file.endsWith(".gz") ? gunzipSync(bytes) : bytes);
      }
      const api = new core.TessBaseAPI();
      if (api.Init("/", nameLanguages(languages), NEURAL_ENGINE) !== 0) throw new Error("it was refused");
      return new Tesseract(core, api);
    } catch (cause) {
      throw new EngineError(`OCR could not start with ${nameLanguages(languages)}.`, { cause });
    }
  }

  /** A "page" may have columns and pictures; a "block" is lines of text and nothing else. */
  read({ width, height, pixels }: GreyImage, layout: keyof typeof LAYOUTS): Line[] {
    const { core, api } = this;
    core.FS.writeFile("/input", Buffer.concat([Buffer.from(`P5\n${width} ${height}\n255\n`), pixels]));
    try {
      api.SetPageSegMode(LAYOUTS[layout]);
      // Trying each doubtful line again as white on black finds a table's headings, and doubles a wrong turn's cost.
      api.SetVariable("tessedit_do_invert", layout === "page" ? "1" : "0");
      if (api.SetImageFile(1, 0) !== 0) throw new Error("OCR could not take the picture");
      api.Recognize(null);
      return parseLines(api.GetTSVText(0));
    } finally {
      api.Clear();
      core.FS.unlink("/input");
    }
  }
}
