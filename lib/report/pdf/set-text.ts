/** Breaks text of any script into lines, each with its runs in the order in which they are seen. */
import createBidi from "bidi-js";
import { LineBreaker } from "linebreak";
import type { Colour } from "../model/report";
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

export interface TextLine {
  style: TextStyle;
  runs: (Run & { width: number })[];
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
const PLAIN = /^[ -~\u00A0·–‘’“”]*$/;
const UNSPACED_SCRIPT = /[\p{Script=Thai}\p{Script=Lao}\p{Script=Khmer}\p{Script=Myanmar}]+/gu;

/** Where a line may end: Unicode's rules, and a dictionary for the scripts that put no space between words. */
function findBreaks(text: string): Set<number> {
  const breaks = new Set(Array.from(new LineBreaker(text), ({ position }) => position));
  for (const { 0: stretch, index: start } of text.matchAll(UNSPACED_SCRIPT)) {
    const words = new Intl.Segmenter("th", { granularity: "word" }).segment(stretch);
    for (const { index } of words) if (index > 0) breaks.add(start + index);
  }
  return breaks;
}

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

  function makeLine(pieces: readonly Piece[], style: TextStyle, rightToLeft = false): TextLine {
    const runs = orderVisually(joinPieces(pieces)).map(({ text, face, level }) => {
      const run = { text, face, rightToLeft: level % 2 === 1, tabular: style.tabular ?? false };
      const { advanceWidth, glyphs } = shape(run);
      const tracking = (style.tracking ?? 0) * glyphs.length;
      return { ...run, width: (advanceWidth * style.size) / face.font.unitsPerEm + tracking };
    });
    return { style, runs, rightToLeft, width: runs.reduce((sum, run) => sum + run.width, 0) };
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
    if (PLAIN.test(text) && text.length * style.size < width * 3) {
      const line = makeLine([{ text, face: findFace("a", style, "")!, level: 0 }], style);
      if (line.width <= width) return [line];
    }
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

  return {
    shape,
    setText: (text, style, width) =>
      text
        .normalize("NFC")
        .split(/\r\n|[\n\r\v\f\u0085\u2028\u2029]/)
        .flatMap((paragraph) =>
          setParagraph(paragraph.replace(/\p{Control}/gu, " ").replaceAll("\u00AD", ""), style, width),
        ),
  };
}
