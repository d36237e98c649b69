import { scaleLinear } from "d3-scale";
import { type Measures, PRODUCED } from "@/lib/sampling/validation";
import { roundFigures } from "@/lib/text/finding";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import { type Drawing, DRAWING_WIDTH, polyline, rectangle, type Shape } from "../report";

/** Part of the withheld documents, and the relevant ones among them. Both are estimates. */
export interface MissedBand {
  name: string;
  size: number;
  missed: number;
}

interface Bar {
  name: string;
  detail: string;
  estimate: number;
  range?: { lower: number; upper: number };
}

const PLOT = { left: 140, right: DRAWING_WIDTH - 84 };
const ROW = 22;
const BAR = 11;
const HEADING = 17;
const LONGEST_NAME = 32;

function label(text: string, x: number, y: number, strong = false): Extract<Shape, { type: "label" }> {
  return { type: "label", text, x, y, anchor: "start", strong };
}

/** All the relevant documents as one bar, cut into the found and the missed. */
function drawWhole({ found, missed, table }: Measures): Shape[] {
  const cut = (DRAWING_WIDTH * found.estimate) / (found.estimate + missed.estimate);
  const write = (figure: Measures["found"], size: number): string =>
    formatInteger(roundFigures(figure, size).estimate);
  return [
    label(`Found by the review: ${write(found, table.produced.size)}`, 0, 7, true),
    { ...label(`Missed: ${write(missed, table.withheld.size)}`, DRAWING_WIDTH, 7, true), anchor: "end" },
    { type: "area", path: rectangle(0, 12, cut, 14), colour: "muted", opacity: 0.25 },
    { type: "area", path: rectangle(cut, 12, DRAWING_WIDTH - cut, 14), colour: "accent", opacity: 0.6 },
  ];
}

function drawBar({ name, detail, estimate, range }: Bar, x: (value: number) => number, top: number): Shape[] {
  const characters = [...name];
  const shown =
    characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
  const middle = top + 8;
  const tick = (value: number): string => polyline([x(value), middle - 3], [x(value), middle + 3]);
  const whisker =
    range &&
    tick(range.lower) + polyline([x(range.lower), middle], [x(range.upper), middle]) + tick(range.upper);
  const figure =
    formatInteger(estimate) +
    (range ? ` (${formatInteger(range.lower)} to ${formatInteger(range.upper)})` : "");
  return [
    { ...label(shown, 0, top + 6), colour: "ink" },
    label(detail, 0, top + 15),
    {
      type: "area",
      path: rectangle(x(0), middle - BAR / 2, x(estimate) - x(0), BAR),
      colour: "accent",
      opacity: 0.6,
    },
    { type: "line", path: polyline([x(0), top], [x(0), top + 16]), colour: "muted", width: 0.5 },
    ...(whisker ? [{ type: "line", path: whisker, colour: "ink", width: 0.7 } as const] : []),
    { ...label(figure, x(range?.upper ?? estimate) + 5, middle + 2.5), colour: "ink" },
  ];
}

/** The missed documents beside the found, then by their pile, and by how the scorer saw them. */
export function drawMissed(measures: Measures, bands: readonly MissedBand[]): Drawing {
  const byPile = measures.piles.slice(PRODUCED + 1).map(({ name, size, relevant }): Bar => {
    const { estimate, ...range } = roundFigures(relevant, size);
    const isExact = relevant.lower === relevant.upper;
    return { name, detail: formatQuantity(size, "document"), estimate, range: isExact ? undefined : range };
  });
  const byScore = bands.map(({ name, size, missed }): Bar => ({
    name,
    detail: `about ${formatQuantity(Number(size.toPrecision(2)), "document")}`,
    estimate: missed,
  }));
  const longest = Math.max(
    1,
    ...[...byPile, ...byScore].map(({ estimate, range }) => range?.upper ?? estimate),
  );
  const x = scaleLinear([0, longest], [PLOT.left, PLOT.right]);
  const shapes = measures.recall ? drawWhole(measures) : [];
  let top = measures.recall ? 40 : 0;
  const groups = { "Missed, by pile": byPile, "Missed, by how they looked to the scorer": byScore };
  for (const [heading, bars] of Object.entries(groups)) {
    if (bars.length === 0) continue;
    shapes.push(
      label(heading, 0, top + 8, true),
      ...bars.flatMap((bar, at) => drawBar(bar, x, top + HEADING + at * ROW)),
    );
    top += HEADING + bars.length * ROW + 4;
  }
  return { height: top - 6, shapes };
}
