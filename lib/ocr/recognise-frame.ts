// Runs in OCR's own process. See recogniser.ts.
import { withPdfPages } from "@/lib/intake/office/pdfium";
import { decodePicture } from "./decode-picture";
import { type Language, nameLanguages } from "./languages";
import { MOST_PIXELS } from "./prepare-page";
import { readPage, squeeze } from "./read-page";
import { isPdf, type PageText } from "./scans";
import { Tesseract } from "./tesseract";

/** A scan is drawn at its own resolution within these, and anything else at the finest. */
const [COARSEST_DPI, FINEST_DPI] = [200, 300];

let started: { name: string; engine: Tesseract } | undefined;

async function startEngine(languages: Language[]): Promise<Tesseract> {
  const name = nameLanguages(languages);
  if (started?.name !== name) started = { name, engine: await Tesseract.start(languages) };
  return started.engine;
}

async function readFrame(
  engine: Tesseract,
  bytes: Buffer,
  frame: number,
  imported: string,
): Promise<PageText> {
  if (!isPdf(bytes)) return readPage(engine, await decodePicture(bytes, frame), imported);
  const { picture, typed } = await withPdfPages(bytes, (pdf) => {
    const { dotsPerInch, text } = pdf.describe(frame);
    const resolution = Math.max(COARSEST_DPI, Math.min(FINEST_DPI, dotsPerInch || FINEST_DPI));
    return { picture: pdf.render(frame, resolution, MOST_PIXELS), typed: text };
  });
  const known = squeeze(imported);
  const stamps = typed.split("\n").filter((line) => known.includes(squeeze(line)));
  return readPage(engine, picture, stamps.join("\n"));
}

/** The words of one page that the `imported` text does not have from that page. */
export async function recogniseFrame(
  bytes: Buffer,
  frame: number,
  imported: string,
  languages: Language[],
): Promise<PageText> {
  try {
    return await readFrame(await startEngine(languages), bytes, frame, imported);
  } catch (error) {
    // After a trap the engine's memory cannot be trusted with the next page.
    if (error instanceof WebAssembly.RuntimeError) started = undefined;
    throw error;
  }
}
