import { scaleLinear } from "d3-scale";
import type { Estimate } from "@/lib/sampling/design";
import { roundFigures } from "@/lib/text/finding";
import { formatInteger } from "@/lib/text/format";
import { type Drawing, DRAWING_WIDTH, polyline, rectangle, type Shape } from "../report";

const BAND_TOP = 14;
const BAND_HEIGHT = 14;
const AXIS = 36;
/** About half the width of a figure of seven digits. */
const LABEL_REACH = 18;

function anchorAt(x: number): "start" | "middle" | "end" {
  return x < LABEL_REACH ? "start" : x > DRAWING_WIDTH - LABEL_REACH ? "end" : "middle";
}

/** The estimate and its interval on a number line from zero. */
export function drawInterval(
  result: Pick<Estimate, "estimate" | "lower" | "upper">,
  populationSize: number,
): Drawing {
  const { estimate, lower, upper } = roundFigures(result, populationSize);
  const roomy = scaleLinear([0, Math.max(1, upper) * 1.15], [0, 1])
    .nice(6)
    .domain()[1];
  const x = scaleLinear([0, Math.min(populationSize, roomy)], [0, DRAWING_WIDTH]);
  const ticks = x.ticks(6).filter(Number.isInteger);
  const endY = BAND_TOP + BAND_HEIGHT / 2 + 2.5;
  const ends: Shape[] = [];
  if (x(lower) > 2 * LABEL_REACH)
    ends.push({ type: "label", text: formatInteger(lower), x: x(lower) - 4, y: endY, anchor: "end" });
  if (x(upper) < DRAWING_WIDTH - 2 * LABEL_REACH) {
    ends.push({ type: "label", text: formatInteger(upper), x: x(upper) + 4, y: endY, anchor: "start" });
  }
  return {
    height: AXIS + 14,
    shapes: [
      {
        type: "area",
        path: rectangle(x(lower), BAND_TOP, x(upper) - x(lower), BAND_HEIGHT),
        colour: "accent",
        opacity: 0.18,
      },
      {
        type: "line",
        path: polyline([x(estimate), BAND_TOP - 3], [x(estimate), BAND_TOP + BAND_HEIGHT + 3]),
        colour: "accent",
        width: 1.6,
      },
      {
        type: "label",
        text: formatInteger(estimate),
        x: x(estimate),
        y: 7,
        anchor: anchorAt(x(estimate)),
        strong: true,
      },
      ...ends,
      { type: "line", path: polyline([0, AXIS], [DRAWING_WIDTH, AXIS]), colour: "muted", width: 0.5 },
      ...ticks.flatMap((tick): Shape[] => [
        { type: "line", path: polyline([x(tick), AXIS], [x(tick), AXIS + 3]), colour: "muted", width: 0.5 },
        { type: "label", text: formatInteger(tick), x: x(tick), y: AXIS + 12, anchor: anchorAt(x(tick)) },
      ]),
    ],
  };
}
