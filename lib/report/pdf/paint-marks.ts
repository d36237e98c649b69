import type { Colour } from "../model/report";
import type { Mark } from "./boxes";
import { type EmbeddedFace, embedFace } from "./embed-face";
import type { Face } from "./fonts";
import type { TextLine, TextStyle } from "./set-text";
import type { Run, Shaper } from "./shape-text";
import { COLOURS, PAGE } from "./styles";

/** Scripts whose glyphs are joined or reordered, so that copying them would not give back the text. */
const RESHAPED = /[\u0900-\u0EFF\u1000-\u109F\u1780-\u17FF]/;

const CHANNELS = Object.fromEntries(
  Object.entries(COLOURS).map(([name, hex]) => [
    name,
    [...Buffer.from(hex.slice(1), "hex")].map((byte) => (byte / 255).toFixed(3)).join(" "),
  ]),
) as Record<Colour, string>;

interface Painter {
  /** Paints marks whose origin is the column's left edge, `top` points down the current page. */
  paint: (marks: readonly Mark[], top: number) => void;
  /** Hands what has been painted to the page. Call it before the next page is added. */
  flush: () => void;
}

function round(points: number): number {
  return Math.round(points * 100) / 100;
}

/** The page's y axis points down, so the text matrix turns glyphs upright again. */
function moveText(x: number, y: number): string {
  return ` 1 0 0 -1 ${round(x)} ${round(y)} Tm[<`;
}

/** Text and rules, of which a long report has hundreds of thousands, are written as PDF operators directly. */
export function createPainter(document: PDFKit.PDFDocument, shape: Shaper): Painter {
  const faces = new Map<Face, EmbeddedFace>();
  let operators: string[] = [];
  /** The colour, font and spacing that the operators so far have set. */
  let pen: { face: Face; style: TextStyle } | null = null;

  function flush(): void {
    if (operators.length > 0)
      document.addContent(Buffer.from(`${operators.join("\n")}\n`, "latin1") as never);
    operators = [];
    pen = null;
  }

  function paintRun(run: Run, style: TextStyle, x: number, y: number): void {
    if (!faces.has(run.face)) faces.set(run.face, embedFace(document, run.face));
    const { addToPage, write } = faces.get(run.face)!;
    const { size, colour, tracking = 0 } = style;
    const scale = size / run.face.unitsPerEm;
    const isSet = pen?.face === run.face && pen.style === style;
    if (!isSet) pen = { face: run.face, style };
    let text = `BT${isSet ? "" : ` ${CHANNELS[colour]} rg/${addToPage()} ${size} Tf ${tracking} Tc`}${moveText(x, y)}`;
    for (const step of shape(run)) {
      const { xAdvance, xOffset, yOffset } = step;
      const next = x + xAdvance * scale + tracking;
      text +=
        xOffset || yOffset
          ? `>]TJ${moveText(x + xOffset * scale, y - yOffset * scale)}${write(step)}>]TJ${moveText(next, y)}`
          : write(step);
      x = next;
    }
    operators.push(`${text}>]TJ ET`);
  }

  function paintText({ runs, style }: TextLine, x: number, y: number): void {
    for (const run of runs) {
      if (RESHAPED.test(run.text)) {
        flush();
        document.markContent("Span", { actual: run.text });
        paintRun(run, style, x, y);
        flush();
        document.endMarkedContent();
      } else if (run.text) paintRun(run, style, x, y);
      x += run.width;
    }
  }

  function paintShape(mark: Extract<Mark, { path: string }>, top: number): void {
    flush();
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

  function paint(marks: readonly Mark[], top: number): void {
    for (const mark of marks) {
      if (mark.type === "text") paintText(mark.line, PAGE.left + mark.x, top + mark.y);
      else if (mark.type === "rule") {
        const y = round(top + mark.y);
        operators.push(
          `${CHANNELS[mark.colour]} RG ${mark.width} w ${PAGE.left} ${y} m ${PAGE.left + PAGE.column} ${y} l S`,
        );
      } else if (mark.type === "link")
        document.goTo(PAGE.left + mark.x, top + mark.y, mark.width, mark.height, mark.anchor);
      else paintShape(mark, top);
    }
  }

  return { paint, flush };
}
