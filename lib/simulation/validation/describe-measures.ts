import type { Plan } from "@/lib/sampling/design";
import { formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";
import { MEASURE_WORDS, VERDICT_LABELS } from "@/lib/text/validation";

import type { Simulation } from "../summarize-runs";
import { MEASURE_NAMES, type MeasureName, summarizeMeasure, TRUTH_KEYS } from "./measure-runs";

/** A validation's rows of the summary; none for a plain count. */
export function describeMeasures(simulation: Simulation, { validation }: Plan): string[][] {
  if (!validation) return [];
  const { documents, produced = 0, runs } = simulation;
  const verdicts = Object.entries(VERDICT_LABELS).map(([verdict, label]) => {
    const share = runs.filter((run) => run.verdict === verdict).length / runs.length;
    return `${label.toLowerCase()} in ${formatPercent(share)}`;
  });
  const { target } = validation;
  return [
    [
      "Review",
      `${formatQuantity(produced, "document")} produced, and ${formatInteger(documents - produced)} withheld`,
    ],
    ...MEASURE_NAMES.map((name) => [MEASURE_WORDS[name].title, describeMeasure(simulation, name)]),
    ...(target === null
      ? []
      : [["Target", `${formatPercent(target)} recall: ${verdicts.join(", ")} of the runs`]]),
  ];
}

function describeMeasure(simulation: Simulation, name: MeasureName): string {
  const { runs, [TRUTH_KEYS[name]]: truth = null } = simulation;
  if (truth === null) {
    return `none: ${name === "recall" ? "no document is relevant" : MEASURE_WORDS[name].absent.toLowerCase()}`;
  }
  const summary = summarizeMeasure(
    runs.map((run) => run[name]),
    truth,
  );
  const without = runs.length - (summary?.runs ?? 0);
  return [
    `truly ${formatPercent(truth)}`,
    summary &&
      `mean estimate ${formatPercent(truth + summary.bias)}, coverage ${formatPercent(summary.coverage)}, mean width ${formatPercent(summary.meanWidth)}`,
    without > 0 && `${formatQuantity(without, "run")} found no relevant document`,
  ]
    .filter(Boolean)
    .join("; ");
}
