import { scaleLinear } from "d3-scale";
import type { HistoryPoint } from "@/lib/sampling/estimate-history";
import { roundFigures } from "@/lib/text/finding";
import { formatInteger } from "@/lib/text/format";
import { type Drawing, DRAWING_WIDTH, polyline, type Shape } from "../report";

const PLOT = { left: 38, right: DRAWING_WIDTH - 38, top: 18, bottom: 158 };
const LABEL_HEIGHT = 8.5;
/** The first intervals are so wide that they would flatten the rest, so the axis stops at this many last ones. */
const HEADROOM = 2;

/** The estimate and its band against the reviews done. */
export function drawProgress(points: readonly HistoryPoint[], populationSize: number): Drawing {
  const last = points.at(-1)!;
  const highest = Math.min(Math.max(...points.map(({ upper }) => upper)), HEADROOM * Math.max(last.upper, 5));
  const x = scaleLinear([0, last.reviews], [PLOT.left, PLOT.right]);
  const roomy = scaleLinear([0, Math.max(1, highest)], [0, 1])
    .nice(5)
    .domain()[1];
  const y = scaleLinear([0, Math.min(populationSize, roomy)], [PLOT.bottom, PLOT.top]).clamp(true);
  const trace = (key: "estimate" | "lower" | "upper"): [number, number][] =>
    points.map((point) => [x(point.reviews), y(point[key])]);

  const { estimate, lower, upper } = roundFigures(last, populationSize);
  const label = (value: number, at: number): Extract<Shape, { type: "label" }> => ({
    type: "label",
    text: formatInteger(value),
    x: PLOT.right + 5,
    y: at + 2.5,
    anchor: "start",
  });
  const ends = [
    ...(upper > estimate ? [label(upper, Math.min(y(upper), y(estimate) - LABEL_HEIGHT))] : []),
    ...(lower < estimate ? [label(lower, Math.max(y(lower), y(estimate) + LABEL_HEIGHT))] : []),
  ];
  return {
    height: PLOT.bottom + 26,
    shapes: [
      { type: "label", text: "Relevant documents", x: 0, y: 7, anchor: "start" },
      ...y
        .ticks(5)
        .filter(Number.isInteger)
        .flatMap((tick): Shape[] => [
          {
            type: "line",
            path: polyline([PLOT.left, y(tick)], [PLOT.right, y(tick)]),
            colour: tick === 0 ? "muted" : "rule",
            width: tick === 0 ? 0.5 : 0.3,
          },
          { type: "label", text: formatInteger(tick), x: PLOT.left - 5, y: y(tick) + 2.5, anchor: "end" },
        ]),
      ...x
        .ticks(7)
        .filter(Number.isInteger)
        .flatMap((tick): Shape[] => [
          {
            type: "line",
            path: polyline([x(tick), PLOT.bottom], [x(tick), PLOT.bottom + 3]),
            colour: "muted",
            width: 0.5,
          },
          { type: "label", text: formatInteger(tick), x: x(tick), y: PLOT.bottom + 12, anchor: "middle" },
        ]),
      {
        type: "label",
        text: "Documents reviewed",
        x: (PLOT.left + PLOT.right) / 2,
        y: PLOT.bottom + 24,
        anchor: "middle",
      },
      {
        type: "area",
        path: `${polyline(...trace("upper"), ...trace("lower").reverse())}Z`,
        colour: "accent",
        opacity: 0.16,
      },
      { type: "line", path: polyline(...trace("estimate")), colour: "accent", width: 1.3 },
      { ...label(estimate, y(estimate)), strong: true },
      ...ends,
    ],
  };
}
