import type { Glyph } from "fontkit";
import type { Face } from "./fonts";

/** Text in one face and one direction, in reading order. */
export interface Run {
  face: Face;
  text: string;
  rightToLeft: boolean;
  tabular: boolean;
}

/** A glyph and how far it moves the pen, in the font's own units. Runs share their steps. */
export interface Step {
  glyph: Glyph;
  xAdvance: number;
  xOffset: number;
  yOffset: number;
}

/** From left to right. */
export type Shaper = (run: Run) => Step[];

interface Shapes {
  words: Map<string, Step[]>;
  /** A character's step, by its code and that of the next. */
  pairs: Step[][];
}

/** Characters that Inter neither joins nor reorders, so that only its neighbour moves each. */
const KERNED_IN_PAIRS = /^[ -~\u00A0-\u017F\u0386-\u03CE\u0400-\u045F–—‘’“”•…€]*$/;
const WORD_END = /(?<=[ \p{Script=Han}])(?!\p{Mark})/u;

function isInter({ name }: Face): boolean {
  return name.startsWith("inter");
}

/** The font engine's own shaping. It takes about as long for a word as the rest of its row does. */
export function layOut({ face, rightToLeft, tabular }: Run, text: string): Step[] {
  // Inter's contextual forms would turn a typed "->" into an arrow.
  const features: Record<string, boolean> = isInter(face) ? { calt: false, tnum: tabular } : {};
  const { glyphs, positions } = face.font.layout(text, features, null, null, rightToLeft ? "rtl" : "ltr");
  return positions.map(({ xAdvance, xOffset, yOffset }, at) => ({
    glyph: glyphs[at],
    xAdvance,
    xOffset,
    yOffset,
  }));
}

function shapePairs(run: Run, { pairs }: Shapes): Step[] {
  const { text } = run;
  const steps = new Array<Step>(text.length);
  for (let at = 0; at < text.length; at++) {
    const next = at + 1 < text.length ? text.charCodeAt(at + 1) : 0;
    const row = (pairs[text.charCodeAt(at)] ??= []);
    steps[at] = row[next] ??= layOut(run, text.slice(at, at + 2))[0];
  }
  return steps;
}

function shapeWords(run: Run, { words }: Shapes): Step[] {
  const parts = run.text.split(WORD_END);
  const steps: Step[] = [];
  for (const word of run.rightToLeft ? parts.reverse() : parts) {
    let shaped = words.get(word);
    if (!shaped) words.set(word, (shaped = layOut(run, word)));
    for (const step of shaped) steps.push(step);
  }
  return steps;
}

/** Prose repeats its words, and a table of ids and subjects its pairs of characters, so each is shaped once. */
export function createShaper(): Shaper {
  const byFace = new Map<Face, Shapes[]>();
  return (run) => {
    const { face, text, rightToLeft, tabular } = run;
    if (!byFace.has(face)) byFace.set(face, []);
    const variant = 2 * Number(rightToLeft) + Number(tabular);
    const shapes = (byFace.get(face)![variant] ??= { words: new Map(), pairs: [] });
    const isPaired = !rightToLeft && isInter(face) && KERNED_IN_PAIRS.test(text);
    return isPaired ? shapePairs(run, shapes) : shapeWords(run, shapes);
  };
}
