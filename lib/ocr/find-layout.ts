// How the lines of a page lie, from where its ink is: projections are sharpest along the lines (Postl, 1986).
import type { GreyImage } from "./grey-image";

/** Of a sketch whose longer side is about this long. */
export const SKETCH_PIXELS = 1100;
/** A longer run of ink is a rule, a border or a picture, and no letter. */
const LONGEST_STROKE = 24;
const INK = 170;
const MOST_POINTS = 12_000;
const STEEPEST_DEGREES = 20;
/** The densest square is this many cells wide, of a grid with CELLS along the longer side. */
const [CELLS, SQUARE_CELLS] = [40, 4];

export interface Layout {
  /** The lines seem to run up or down the page. */
  isSideways: boolean;
  /** How far the page is turned clockwise, beyond any right angles. */
  skewDegrees: number;
  /** The middle and the side of the square with the most text, as shares of the longer side. */
  densest: { x: number; y: number; side: number };
}

/** The x and the y of each, in turn. */
type Points = Int32Array;

function findStrokes({ width, height, pixels }: GreyImage): Points {
  const isStroke = new Uint8Array(pixels.length);
  for (let at = 0; at < pixels.length; at++) isStroke[at] = Number(pixels[at] < INK);
  const dropLongRuns = (first: number, step: number, length: number): void => {
    for (let at = 0, run = 0; at <= length; at++) {
      if (at < length && pixels[first + at * step] < INK) run++;
      else {
        if (run > LONGEST_STROKE) for (; run > 0; run--) isStroke[first + (at - run) * step] = 0;
        run = 0;
      }
    }
  };
  for (let y = 0; y < height; y++) dropLongRuns(y * width, 1, width);
  for (let x = 0; x < width; x++) dropLongRuns(x, width, height);
  const places: number[] = [];
  for (let at = isStroke.indexOf(1); at >= 0; at = isStroke.indexOf(1, at + 1)) places.push(at);
  const every = Math.ceil(places.length / MOST_POINTS);
  const sample = places.filter((_, at) => at % every === 0);
  return Int32Array.from(sample.flatMap((at) => [at % width, Math.floor(at / width)]));
}

function measureSharpness(points: Points, degrees: number, reach: number): number {
  const [sine, cosine] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  const rows = new Int32Array(2 * reach + 1);
  for (let at = 0; at < points.length; at += 2)
    rows[(reach + points[at + 1] * cosine - points[at] * sine + 0.5) | 0]++;
  let sharpness = 0;
  for (let at = 2; at < rows.length; at++) sharpness += (rows[at] - rows[at - 2]) ** 2;
  return sharpness;
}

function findBest<Candidate>(candidates: Candidate[], measure: (each: Candidate) => number): Candidate {
  const scores = candidates.map(measure);
  return candidates[scores.indexOf(Math.max(...scores))];
}

/** The middle first, so that it wins a tie. */
function spread(middle: number, step: number, steps: number): number[] {
  return Array.from({ length: 2 * steps + 1 }, (_, at) => middle + step * Math.ceil(at / 2) * (-1) ** at);
}

function findDensest(points: Points, longerSide: number): Layout["densest"] {
  const cells = new Int32Array(CELLS * CELLS);
  const cellOf = (value: number): number => Math.floor((value * CELLS) / longerSide);
  for (let at = 0; at < points.length; at += 2) cells[cellOf(points[at + 1]) * CELLS + cellOf(points[at])]++;
  const corners = [...cells.keys()].filter((at) => Math.max(at % CELLS, at / CELLS) <= CELLS - SQUARE_CELLS);
  const corner = findBest(corners, (first) => {
    let ink = 0;
    for (let at = 0; at < SQUARE_CELLS ** 2; at++) {
      // The root prefers ink that is spread out, as text is, to a logo's.
      ink += Math.sqrt(cells[first + Math.floor(at / SQUARE_CELLS) * CELLS + (at % SQUARE_CELLS)]);
    }
    return ink;
  });
  const [x, y] = [corner % CELLS, Math.floor(corner / CELLS)].map(
    (cell) => (cell + SQUARE_CELLS / 2) / CELLS,
  );
  return { x, y, side: SQUARE_CELLS / CELLS };
}

export function findLayout(sketch: GreyImage): Layout {
  const points = findStrokes(sketch);
  const measure = (degrees: number): number =>
    measureSharpness(points, degrees, sketch.width + sketch.height);
  const rough = findBest(
    [0, 90].flatMap((axis) => spread(axis, 0.5, 2 * STEEPEST_DEGREES)),
    measure,
  );
  const degrees = findBest(spread(rough, 0.1, 4), measure);
  const isSideways = degrees > 45;
  return {
    isSideways,
    skewDegrees: isSideways ? degrees - 90 : degrees,
    densest: findDensest(points, Math.max(sketch.width, sketch.height)),
  };
}
