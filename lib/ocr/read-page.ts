import { findLayout, type Layout, SKETCH_PIXELS } from "./find-layout";
import { fromGrey, type GreyImage, resize, rotate, toGrey } from "./grey-image";
import { preparePage } from "./prepare-page";
import type { PageText } from "./scans";
import type { Line, Tesseract, Word } from "./tesseract";

/** No word fits in less. */
const SMALLEST_SIDE = 12;
/** The engine follows a gentler slope by itself. */
const WORTH_STRAIGHTENING_DEGREES = 1;
const SHORTEST_STAMP = 6;
const SMALLEST_SQUARE = 260;
const SURE = 80;
/** This many letters of sure words do not come from reading a page the wrong way up. */
const TELLING_LETTERS = 15;
/** A page under this confidence is a photograph or handwriting, of which only the sure lines are worth keeping. */
const ILLEGIBLE = 45;

function countLetters(words: Word[]): number {
  return words.reduce((sum, { text }) => sum + text.length, 0);
}

function listWords(lines: Line[]): Word[] {
  return lines.flatMap(({ words }) => words);
}

/** Figures, and short words such as "no", may read as well upside down. */
function countSureLetters(lines: Line[]): number {
  const isTelling = (text: string): boolean => /[\p{L}\p{M}]{3}|\d{3}|\p{Ideographic}/u.test(text);
  return countLetters(
    listWords(lines).filter(({ text, confidence }) => confidence >= SURE && isTelling(text)),
  );
}

/** The mean over the letters. */
function measureConfidence(lines: Line[]): number {
  const words = listWords(lines);
  const sum = words.reduce((total, { text, confidence }) => total + text.length * confidence, 0);
  return Math.round(sum / Math.max(1, countLetters(words)));
}

function cutSquare(page: GreyImage, { x, y, side }: Layout["densest"]): Promise<GreyImage> {
  const longer = Math.max(page.width, page.height);
  const span = (middle: number, whole: number): number[] => {
    const length = Math.min(whole, Math.max(SMALLEST_SQUARE, Math.round(side * longer)));
    return [Math.max(0, Math.min(whole - length, Math.round(middle * longer - length / 2))), length];
  };
  const [[left, width], [top, height]] = [span(x, page.width), span(y, page.height)];
  return toGrey(fromGrey(page).extract({ left, top, width, height }));
}

interface Attempt {
  degrees: number;
  lines: Line[];
  sureLetters: number;
}

/** Reads it turned each way, until one way leaves no doubt. Gives the best, and the earliest among equals. */
async function tryTurns(
  image: GreyImage,
  turns: number[],
  read: (turned: GreyImage) => Line[],
): Promise<Attempt> {
  const attempts: Attempt[] = [];
  for (const degrees of turns) {
    const lines = read(await rotate(image, degrees));
    const sureLetters = countSureLetters(lines);
    attempts.push({ degrees, lines, sureLetters });
    if (sureLetters >= Math.max(TELLING_LETTERS, 0.4 * countLetters(listWords(lines)))) break;
  }
  return attempts.reduce((best, each) => (each.sureLetters > best.sureLetters ? each : best));
}

async function readUpright(engine: Tesseract, page: GreyImage): Promise<Line[]> {
  const sketch = await resize(page, Math.min(1, SKETCH_PIXELS / Math.max(page.width, page.height)));
  const { isSideways, skewDegrees, densest } = findLayout(sketch);
  const skew = Math.abs(skewDegrees) < WORTH_STRAIGHTENING_DEGREES ? 0 : skewDegrees;
  const turns = (isSideways ? [270, 90, 0, 180] : [0, 180, 270, 90]).map((turn) => turn - skew);
  // A small square usually tells which way is up, in a small part of the time.
  const probe = await tryTurns(await cutSquare(page, densest), turns, (each) => engine.read(each, "block"));
  const likely = probe.sureLetters >= TELLING_LETTERS ? [probe.degrees] : turns;
  const { lines } = await tryTurns(page, likely, (each) => engine.read(each, "page"));
  // A word or two alone on a page, or inside a frame, is not taken for text when the page is divided up.
  return lines.length > 0 ? lines : engine.read(await rotate(page, probe.degrees), "block");
}

export function squeeze(text: string): string {
  return text.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();
}

/** Reads a page whichever way it lies. Lines that are among the `typed` text already, such as a stamp, are left out. */
export async function readPage(engine: Tesseract, picture: GreyImage, typed = ""): Promise<PageText> {
  if (Math.min(picture.width, picture.height) < SMALLEST_SIDE) return { text: "", confidence: 0 };
  const known = squeeze(typed);
  const isNew = (line: string): boolean =>
    line !== "" && (line.length < SHORTEST_STAMP || !known.includes(line));
  const found = (await readUpright(engine, await preparePage(picture))).filter(({ text }) =>
    isNew(squeeze(text)),
  );
  const isLegible = measureConfidence(found) >= (countSureLetters(found) > 0 ? ILLEGIBLE : SURE);
  const lines = isLegible ? found : found.filter((line) => countSureLetters([line]) > 0);
  const text = lines.map((line) => `${line.startsParagraph ? "\n" : ""}${line.text}`).join("\n");
  return { text: text.trim(), confidence: measureConfidence(lines) };
}
