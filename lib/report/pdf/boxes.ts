/** A report is set as a column of boxes that cannot be split, which is then cut into pages. */
import { type Colour, polyline, type Shape } from "../model/report";
import type { TextLine, TextStyle, Typesetter } from "./set-text";
import { PAGE } from "./styles";

export type Mark =
  | Exclude<Shape, { type: "label" }>
  | { type: "text"; line: TextLine; x: number; y: number }
  | { type: "rule"; y: number; colour: Colour; width: number }
  | { type: "link"; anchor: string; x: number; y: number; width: number; height: number };

export interface Box {
  height: number;
  /** Placed from the box's top left. */
  marks: Mark[];
  /** Dropped at the top of a page. */
  spaceBefore?: number;
  keepWithNext?: boolean;
  startsPage?: boolean;
  /** Set above this box when it opens a page: a table's number and header. */
  continuation?: Box[];
  /** The section that starts here. */
  anchor?: { id: string; title: string };
}

export type Page = { box: Box; y: number }[];

export interface Frame {
  x?: number;
  width?: number;
  /** "auto" follows the direction of the text. */
  align?: "start" | "middle" | "end" | "auto";
}

export const ALIGNMENTS = { start: 0, middle: 0.5, end: 1 };

export function placeLine(line: TextLine, top: number, frame: Frame = {}): Mark {
  const { x = 0, width = PAGE.column - x, align = "start" } = frame;
  const share = align === "auto" ? Number(line.rightToLeft) : ALIGNMENTS[align];
  const { leading, size } = line.style;
  return { type: "text", line, x: x + (width - line.width) * share, y: top + leading / 2 + size * 0.34 };
}

export function rule(y: number, colour: Colour, width: number): Mark {
  return { type: "rule", y, colour, width };
}

/** The bar beside a quotation. */
export function bar(x: number, top: number, height: number): Mark {
  return {
    type: "line",
    path: polyline([x + 0.6, top], [x + 0.6, top + height]),
    colour: "rule",
    width: 1.2,
  };
}

/** A box for each line. A short paragraph stays together, as do the ends of a long one. */
export function setLines({ setText }: Typesetter, text: string, style: TextStyle, frame: Frame = {}): Box[] {
  const lines = setText(text, style, frame.width ?? PAGE.column - (frame.x ?? 0));
  return lines.map((line, at) => ({
    height: line.width === 0 ? style.leading / 2 : style.leading,
    marks: [placeLine(line, 0, { align: "auto", ...frame })],
    keepWithNext: at < lines.length - 1 && (lines.length <= 4 || at === 0 || at === lines.length - 2),
  }));
}

export function withSpace(spaceBefore: number, [first, ...rest]: Box[]): Box[] {
  return [{ ...first, spaceBefore }, ...rest];
}

export function keptWithNext(boxes: Box[]): Box[] {
  return boxes.map((box) => ({ ...box, keepWithNext: true }));
}

export function paginate(boxes: readonly Box[]): Page[] {
  const pages: Page[] = [[]];
  let y = PAGE.top;

  function place(box: Box): void {
    const page = pages.at(-1)!;
    if (page.length > 0) y += box.spaceBefore ?? 0;
    page.push({ box, y });
    y += box.height;
  }

  /** A group too tall for any page is not held together. */
  function measureGroup(start: number): number {
    let height = 0;
    for (let at = start; at < boxes.length; at++) {
      height += (boxes[at].spaceBefore ?? 0) + boxes[at].height;
      if (height > PAGE.bottom - PAGE.top) return boxes[start].height + (boxes[start].spaceBefore ?? 0);
      if (!boxes[at].keepWithNext) break;
    }
    return height;
  }

  boxes.forEach((box, at) => {
    const needed = boxes[at - 1]?.keepWithNext ? box.height + (box.spaceBefore ?? 0) : measureGroup(at);
    if (pages.at(-1)!.length > 0 && (box.startsPage || y + needed > PAGE.bottom)) {
      pages.push([]);
      y = PAGE.top;
      box.continuation?.forEach(place);
    }
    place(box);
  });
  return pages;
}
