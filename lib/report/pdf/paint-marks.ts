import type { Mark } from "./boxes";
import type { Face } from "./fonts";
import type { Run, Shaped, Shaper } from "./shape-text";
import { COLOURS, PAGE } from "./styles";

/** Scripts whose glyphs are joined or reordered, so that copying them would not give back the text. */
const RESHAPED = /[\u0900-\u0EFF\u1000-\u109F\u1780-\u17FF]/;

/** Paints marks whose origin is the column's left edge, `top` points down the current page. */
type Painter = (marks: readonly Mark[], top: number) => void;

export function createPainter(document: PDFKit.PDFDocument, shape: Shaper): Painter {
  const registered = new Set<Face>();
  let current: Run;

  /** PDFKit scales the positions that it is given in place, so it gets copies. */
  function layOutCurrentRun(): Shaped {
    const { glyphs, positions, advanceWidth } = shape(current);
    const copies = positions.map(({ xAdvance, yAdvance, xOffset, yOffset }) => ({
      xAdvance,
      yAdvance,
      xOffset,
      yOffset,
    }));
    return { glyphs, positions: copies, advanceWidth };
  }

  /**
   * PDFKit would shape the text again without knowing its direction, and would take two weights of one file
   * for the same font. It is handed a font with a name of its own that answers with the run as shaped here.
   */
  function register(face: Face): void {
    const overrides: Record<string | symbol, unknown> = {
      postscriptName: face.name,
      layout: layOutCurrentRun,
    };
    const font = new Proxy(face.font, {
      get(target, key) {
        const value: unknown = Object.hasOwn(overrides, key) ? overrides[key] : Reflect.get(target, key);
        return typeof value === "function" ? value.bind(target) : value;
      },
    });
    document.registerFont(face.name, font as unknown as Buffer);
    registered.add(face);
  }

  function paintText({ line, x, y }: Extract<Mark, { type: "text" }>): void {
    const { size, colour, tracking: characterSpacing } = line.style;
    document.fillColor(COLOURS[colour]);
    for (const run of line.runs) {
      current = run;
      if (!registered.has(run.face)) register(run.face);
      const isReshaped = RESHAPED.test(run.text);
      if (isReshaped) document.markContent("Span", { actual: run.text });
      document
        .font(run.face.name, size)
        .text(run.text, x, y, { lineBreak: false, baseline: "alphabetic", features: [], characterSpacing });
      if (isReshaped) document.endMarkedContent();
      x += run.width;
    }
  }

  function paint(mark: Mark, top: number): void {
    if (mark.type === "text") return paintText({ ...mark, x: PAGE.left + mark.x, y: top + mark.y });
    if (mark.type === "link") {
      document.goTo(PAGE.left + mark.x, top + mark.y, mark.width, mark.height, mark.anchor);
      return;
    }
    document.save().translate(PAGE.left, top);
    if (mark.type === "area") {
      if (mark.opacity !== undefined) document.fillOpacity(mark.opacity);
      document.path(mark.path).fill(COLOURS[mark.colour]);
    } else {
      if (mark.dashed) document.dash(1, { space: 2 });
      document.lineWidth(mark.width).lineJoin("round").path(mark.path).stroke(COLOURS[mark.colour]);
    }
    document.restore();
  }

  return (marks, top) => marks.forEach((mark) => paint(mark, top));
}
