/** Breaks text of any script into lines, each with its runs in the order in which they are seen. */
import createBidi from "bidi-js";
import type { Colour } from "../model/report";
import { findBreaks, findLineEnd } from "./break-lines";
import { createFaceFinder, type Face, guessEastAsianFamily, type Typeface } from "./fonts";
import { createShaper, type Run, type Shaper } from "./shape-text";

export interface TextStyle extends Typeface {
  size: number;
  leading: number;
  colour: Colour;
  /** Extra space after each letter, in points. */
  tracking?: number;
  tabular?: boolean;
}

type SetRun = Run & { width: number };

export interface TextLine {
  style: TextStyle;
  runs: SetRun[];
  width: number;
  /** The direction of its paragraph. */
  rightToLeft: boolean;
}

export interface Typesetter {
  setText: (text: string, style: TextStyle, width: number) => TextLine[];
  shape: Shaper;
}

/** A character with its marks, or several that share a face and an embedding level. */
interface Piece {
  text: string;
  face: Face;
  level: number;
}

const bidi = createBidi();
const CLUSTER = /[^][\p{Mark}\p{Emoji_Modifier}\u200C\u200D]*/gu;
const DIRECTION_CONTROL = /^\p{Bidi_Control}/u;
/** Each of the report's own fonts has all of these in one file, and none is a mark or runs from the right. */
const LATIN = /^[ -~\u00A0-\u00AC\u00AE-\u00FF–—‘’“”•…€]*$/;
/** Longer texts seldom repeat. */
const LONGEST_KEPT = 48;
const MOST_IN_A_LINE = 400;

function joinPieces(pieces: readonly Piece[]): Piece[] {
  const joined: Piece[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (last?.face === piece.face && last.level === piece.level) last.text += piece.text;
    else joined.push({ ...piece });
  }
  return joined;
}

/** Rule L2 of Unicode's bidirectional algorithm: from the deepest level up, reverse each stretch. */
function orderVisually(pieces: Piece[]): Piece[] {
  for (let level = Math.max(0, ...pieces.map((piece) => piece.level)); level > 0; level--) {
    for (let start = 0; start < pieces.length; start++) {
      let end = start;
      while (end < pieces.length && pieces[end].level >= level) end++;
      pieces.splice(start, end - start, ...pieces.slice(start, end).reverse());
      start = end;
    }
  }
  return pieces;
}

function trimEnd(pieces: readonly Piece[]): Piece[] {
  return pieces.slice(0, pieces.findLastIndex(({ text }) => text !== " ") + 1);
}

export function createTypesetter(): Typesetter {
  const findFace = createFaceFinder();
  const shape = createShaper();

  const kept = new Map<TextStyle, Map<string, TextLine>>();

  const latinFaces = new Map<TextStyle, Face>();

  /** `fitting` is how many of its characters fit in `room`. A ligature stands for several. */
  function makeRun({ text, face, level }: Piece, style: TextStyle, room = 0): SetRun & { fitting: number } {
    const { size, tracking = 0, tabular = false } = style;
    const run = { text, face, rightToLeft: level % 2 === 1, tabular, width: 0, fitting: 0 };
    const steps = shape(run);
    let [width, fitting] = [0, 0];
    for (const { glyph, xAdvance } of steps) {
      width += (xAdvance * size) / face.unitsPerEm + tracking;
      if (width <= room) fitting += steps.length === text.length ? 1 : glyph.codePoints.length;
    }
    run.width = width;
    run.fitting = fitting;
    return run;
  }

  function makeLine(pieces: readonly Piece[], style: TextStyle, rightToLeft = false): TextLine {
    const runs = orderVisually(joinPieces(pieces)).map((piece) => makeRun(piece, style));
    return { style, runs, rightToLeft, width: runs.reduce((sum, run) => sum + run.width, 0) };
  }

  /** The short way for nearly every text: one face and one direction. Null if a word is wider than a line. */
  function setLatin(text: string, style: TextStyle, width: number): TextLine[] | null {
    if (!latinFaces.has(style)) latinFaces.set(style, findFace("a", style, "")!);
    const face = latinFaces.get(style)!;
    const lines: TextLine[] = [];
    do {
      const rest = text.slice(0, MOST_IN_A_LINE);
      let run = makeRun({ text: rest.trimEnd(), face, level: 0 }, style, width);
      let end = text.length;
      if (run.width > width || rest.length < end) {
        end = findLineEnd(rest, run.fitting);
        run = makeRun({ text: text.slice(0, end).trimEnd(), face, level: 0 }, style);
        if (end === 0 || end === rest.length || run.width > width) return null;
      }
      lines.push({ style, runs: [run], rightToLeft: false, width: run.width });
      text = text.slice(end);
    } while (text);
    return lines;
  }

  /** The stretches between one chance to break the line and the next. */
  function splitWords(text: string, style: TextStyle, levels: Uint8Array): Piece[][] {
    const breaks = findBreaks(text);
    const eastAsianFamily = guessEastAsianFamily(text);
    const words: Piece[][] = [[]];
    for (const { 0: cluster, index } of text.matchAll(CLUSTER)) {
      if (breaks.has(index)) words.push([]);
      if (DIRECTION_CONTROL.test(cluster)) continue;
      const level = levels[index];
      const shown = (level % 2 === 1 && bidi.getMirroredCharacter(cluster)) || cluster;
      const face = findFace(shown, style, eastAsianFamily);
      // A character that no font has is spelled out, so that nothing goes missing unseen.
      const spelled = `[U+${cluster.codePointAt(0)!.toString(16).toUpperCase()}]`;
      const piece = face
        ? { text: shown, face, level }
        : { text: spelled, face: findFace("U", style, "")!, level: level + (level % 2) };
      words.at(-1)!.push(piece);
    }
    return words;
  }

  function setParagraph(text: string, style: TextStyle, width: number): TextLine[] {
    const latin = LATIN.test(text) && setLatin(text, style, width);
    if (latin) return latin;
    const { levels, paragraphs } = bidi.getEmbeddingLevels(text);
    const lines: Piece[][] = [[]];
    let used = 0;
    function place(word: Piece[]): void {
      const needed = makeLine(trimEnd(word), style).width;
      if (needed > width && word.length > 1) return word.forEach((piece) => place([piece]));
      if (used > 0 && needed > 0 && used + needed > width) {
        lines.push([]);
        used = 0;
      }
      for (const piece of word) lines.at(-1)!.push(piece);
      used += makeLine(word, style).width;
    }
    splitWords(text, style, levels).forEach(place);
    return lines.map((pieces) => makeLine(trimEnd(pieces), style, paragraphs[0]?.level === 1));
  }

  function setText(text: string, style: TextStyle, width: number): TextLine[] {
    if (!LATIN.test(text)) {
      return text
        .normalize("NFC")
        .split(/\r\n|[\n\r\v\f\u0085\u2028\u2029]/)
        .flatMap((paragraph) =>
          setParagraph(paragraph.replace(/\p{Control}/gu, " ").replaceAll("\u00AD", ""), style, width),
        );
    }
    if (text.length > LONGEST_KEPT) return setParagraph(text, style, width);
    if (!kept.has(style)) kept.set(style, new Map());
    const line = kept.get(style)!.get(text);
    if (line && line.width <= width) return [line];
    const lines = setParagraph(text, style, width);
    if (lines.length === 1) kept.get(style)!.set(text, lines[0]);
    return lines;
  }

  return { shape, setText };
}
