import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";

import type { Experiment } from "./experiments";
import type { Measurement } from "./measure";

const COLOURS = { covers: "#2f5bd3", fallsShort: "#c2410c", noInterval: "#8a8f98", text: "#1c1f26" };
/** With 100 runs, a true coverage of 95% falls below this about once in 90. */
const SHORT_COVERAGE = 0.9;
const ERROR_RANGE = [0.05, 10];
const ROW_HEIGHT = 17;
const HEADING_HEIGHT = 34;

function colourOf({ coverage }: Measurement): string {
  if (coverage === null) return COLOURS.noInterval;
  return coverage < SHORT_COVERAGE ? COLOURS.fallsShort : COLOURS.covers;
}

function labelOf({ relativeError, coverage }: Measurement): string {
  const short = coverage !== null && coverage < SHORT_COVERAGE ? ` (${Math.round(100 * coverage)}%)` : "";
  return relativeError.toFixed(2) + short;
}

/** A panel for each task and a row for each variant: its error against that of simple random sampling. */
export function plotErrors({ title, columns }: Experiment, measurements: Measurement[]): string {
  const tasks = [...new Set(measurements.map(({ task }) => task))];
  const variants = [...new Set(measurements.map(({ variant }) => variant))];
  const facets = {
    fx: ({ task }: { task: string }): number => tasks.indexOf(task) % columns,
    fy: ({ task }: { task: string }): number => Math.floor(tasks.indexOf(task) / columns),
  };
  const x = ({ relativeError }: Measurement): number =>
    Math.min(ERROR_RANGE[1], Math.max(ERROR_RANGE[0], relativeError));
  const row = { ...facets, y: "variant" };
  const label = {
    ...row,
    x,
    text: labelOf,
    fontSize: 10,
    fill: COLOURS.text,
    stroke: "white",
    strokeWidth: 3,
  };
  // A label goes on the side away from the stem, unless the panel ends there.
  const isLabelLeft = (each: Measurement): boolean => (x(each) < 1 && x(each) > 0.2) || x(each) > 3;
  const panelHeight = variants.length * ROW_HEIGHT;

  const svg = Plot.plot({
    document: parseHTML("<html></html>").document,
    ariaLabel: title,
    width: 900,
    height: Math.ceil(tasks.length / columns) * (panelHeight + HEADING_HEIGHT) + 44,
    marginTop: HEADING_HEIGHT,
    marginBottom: 44,
    marginLeft: 24 + 6 * Math.max(...variants.map(({ length }) => length)),
    x: {
      type: "log",
      domain: ERROR_RANGE,
      ticks: [0.1, 0.3, 1, 3],
      tickFormat: String,
      grid: true,
      label: "Mean absolute error over that of a simple random sample (lower is better)",
      labelAnchor: "center",
      labelArrow: "none",
    },
    y: { domain: variants, label: null, tickSize: 0 },
    fx: { axis: null, padding: 0.06 },
    fy: { axis: null, paddingInner: HEADING_HEIGHT / (panelHeight + HEADING_HEIGHT) },
    marks: [
      Plot.frame({ stroke: "#d9dce1" }),
      Plot.ruleX([1], { strokeOpacity: 0.5 }),
      Plot.text(
        tasks.map((task) => ({ task })),
        { ...facets, text: "task", frameAnchor: "top-left", dy: -16, fontWeight: 600 },
      ),
      Plot.ruleY(measurements, { ...row, x1: 1, x2: x, stroke: colourOf, strokeOpacity: 0.35 }),
      Plot.dot(measurements, { ...row, x, fill: colourOf, r: 3.5 }),
      Plot.text(measurements, { ...label, filter: isLabelLeft, textAnchor: "end", dx: -7 }),
      Plot.text(measurements, {
        ...label,
        filter: (each: Measurement) => !isLabelLeft(each),
        textAnchor: "start",
        dx: 7,
      }),
    ],
  });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  svg.setAttribute("style", `background:white;color:${COLOURS.text};font-size:11px`);
  return `${svg.outerHTML}\n`;
}
