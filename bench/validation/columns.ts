/** The table's columns: a figure for each review, and how the reviews' figures combine. */
import { sum } from "@/lib/sampling/allocate-sample";
import { covers } from "@/lib/simulation/summarize-runs";
import {
  MEASURE_NAMES,
  type MeasureName,
  type MeasureSummary,
  summarizeMeasure,
  TRUTH_KEYS,
} from "@/lib/simulation/validation/measure-runs";

import type { Measurement, Run } from "./measure";

/** A design's runs on a review, beside the plain design's. */
export interface Row {
  own: Measurement;
  plain: Measurement;
}

interface Column {
  heading: string;
  /** NaN where the condition has no such figure. */
  read: (row: Row) => number;
  format: (value: number) => string;
  combine?: (values: number[]) => string;
}

const mean = (values: number[]): number => sum(values) / values.length;
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const ratio = (value: number): string => value.toFixed(2);

function summarize(measurement: Measurement, name: MeasureName, key: keyof MeasureSummary): number {
  const figures = measurement.runs.map((run) => run[name]);
  return summarizeMeasure(figures, measurement[TRUTH_KEYS[name]] ?? NaN)?.[key] ?? NaN;
}

const plainly = (heading: string, read: (own: Measurement) => number, format = percent): Column => ({
  heading,
  read: ({ own }) => read(own),
  format,
});

const againstPlain = (heading: string, key: keyof MeasureSummary): Column => ({
  heading,
  read: ({ own, plain }) => summarize(own, "recall", key) / summarize(plain, "recall", key),
  format: ratio,
  combine: (values) =>
    `${Math.exp(mean(values.map(Math.log))).toFixed(3)}, highest ${ratio(Math.max(...values))}`,
});

const coverage = (heading: string, read: (own: Measurement) => number): Column => ({
  ...plainly(heading, read),
  combine: (values) => `${percent(mean(values))}, lowest ${percent(Math.min(...values))}`,
});

/** A target just above the true recall is the hardest one to turn down. */
const falselyMet = (heading: string, read: (run: Run) => number | undefined): Column => ({
  ...plainly(heading, ({ runs, trueRecall }) =>
    mean(runs.map(read).map((bound) => (bound === undefined ? NaN : Number(bound > (trueRecall ?? 1))))),
  ),
  combine: (values) => `${percent(mean(values))}, highest ${percent(Math.max(...values))}`,
});

export const COLUMNS: Column[] = [
  plainly("runs", ({ runs }) => runs.length, String),
  plainly("richness", ({ relevant, documents }) => sum(relevant) / documents),
  plainly("recall", ({ trueRecall }) => trueRecall ?? NaN),
  plainly("precision", ({ truePrecision }) => truePrecision ?? NaN),
  plainly("recall's bias", (own) => summarize(own, "recall", "bias")),
  plainly("recall's width", (own) => summarize(own, "recall", "meanWidth")),
  againstPlain("width over plain", "meanWidth"),
  againstPlain("error over plain", "rootMeanSquaredError"),
  ...MEASURE_NAMES.map((name) => coverage(`${name} covered`, (own) => summarize(own, name, "coverage"))),
  coverage("each reason covered", ({ runs, relevant }) =>
    mean(runs.flatMap(({ missed }) => missed.map((figure, at) => Number(covers(figure, relevant[at + 1]))))),
  ),
  falselyMet("falsely met", ({ atLeast }) => atLeast),
  falselyMet("falsely met, watched", ({ watched }) => watched?.guarded),
  falselyMet("the same, unguarded", ({ watched }) => watched?.unguarded),
  coverage("recall covered as called", ({ runs, trueRecall }) => {
    const figures = runs.map(({ asCalled }) => asCalled);
    return summarizeMeasure(figures, trueRecall ?? NaN)?.coverage ?? NaN;
  }),
];
