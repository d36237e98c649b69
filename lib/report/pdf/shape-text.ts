import type { Glyph, GlyphPosition } from "fontkit";
import type { Face } from "./fonts";

/** Text in one face and one direction, in reading order. */
export interface Run {
  face: Face;
  text: string;
  rightToLeft: boolean;
  tabular: boolean;
}

type Position = Pick<GlyphPosition, "xAdvance" | "yAdvance" | "xOffset" | "yOffset">;

/** Glyphs from left to right, measured in the font's own units. */
export interface Shaped {
  glyphs: Glyph[];
  positions: Position[];
  advanceWidth: number;
}

export type Shaper = (run: Run) => Shaped;

/** Shapes a word at a time, since a report repeats most of its words. */
export function createShaper(): Shaper {
  const words = new Map<string, Shaped>();

  function shapeWord({ face, rightToLeft, tabular }: Run, word: string): Shaped {
    const key = `${face.name} ${Number(rightToLeft)}${Number(tabular)}${word}`;
    let shaped = words.get(key);
    if (!shaped) {
      // Inter's contextual forms would turn a typed "->" into an arrow.
      const features: Record<string, boolean> = face.name.startsWith("inter")
        ? { calt: false, tnum: tabular }
        : {};
      const direction = rightToLeft ? "rtl" : "ltr";
      const { glyphs, positions, advanceWidth } = face.font.layout(word, features, null, null, direction);
      shaped = { glyphs, positions, advanceWidth };
      words.set(key, shaped);
    }
    return shaped;
  }

  return (run) => {
    const parts = run.text.split(/(?<= )/).map((word) => shapeWord(run, word));
    if (parts.length === 1) return parts[0];
    if (run.rightToLeft) parts.reverse();
    return {
      glyphs: parts.flatMap(({ glyphs }) => glyphs),
      positions: parts.flatMap(({ positions }) => positions),
      advanceWidth: parts.reduce((width, part) => width + part.advanceWidth, 0),
    };
  };
}
