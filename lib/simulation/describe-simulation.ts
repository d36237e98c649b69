import type { Plan } from "@/lib/sampling/design";
import { METHODS } from "@/lib/sampling/method-catalog";
import { formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";

import { type Simulation, summarizeRuns } from "./summarize-runs";
import { describeMeasures } from "./validation/describe-measures";

/** A simulation's bias, gain, coverage and width, as lines for a terminal. */
export function describeSimulation(simulation: Simulation, plan: Plan): string {
  const { documents, trueCount, runs } = simulation;
  const summary = summarizeRuns(simulation, plan.confidence);
  const method = METHODS[plan.method];
  const ratio = (value: number): string => (Number.isFinite(value) ? value.toFixed(2) : "unbounded");
  const noInterval = "none: this method has no interval and no guarantee";
  const rows = [
    ["Method", `${method.title} (${plan.method}, version ${plan.version})`],
    ["Documents", formatInteger(documents)],
    ["True count", `${formatInteger(trueCount)} (${formatPercent(trueCount / documents)})`],
    [
      "Runs",
      `${formatInteger(runs.length)}, with ${formatQuantity(summary.meanReviews, "simulated review")} on average`,
    ],
    ["Bias", `${summary.bias.toFixed(1)} documents (standard error ${summary.biasError.toFixed(1)})`],
    ["Gain", `${ratio(summary.gain)} (a simple random sample's variance over the mean squared error)`],
    [
      "Coverage",
      method.hasInterval
        ? `${formatPercent(summary.coverage)} of the ${formatPercent(plan.confidence)} intervals held the true count`
        : noInterval,
    ],
    [
      "Width",
      method.hasInterval
        ? `${ratio(summary.width)} of a simple random sample's (${formatQuantity(summary.meanWidth, "document")})`
        : noInterval,
    ],
    ...describeMeasures(simulation, plan),
  ];
  return rows.map(([name, value]) => `${name.padEnd(12)}${value}`).join("\n");
}
