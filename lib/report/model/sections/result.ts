import type { Estimate } from "@/lib/sampling/design";
import { estimateHistory } from "@/lib/sampling/estimate-history";
import { meetsPrecision } from "@/lib/sampling/precision";
import { formatPercent, formatQuantity } from "@/lib/text/format";
import { drawProgress } from "../charts/progress-chart";
import type { Block, Row, Section } from "../report";
import type { Subject } from "../subject";
import { formatDecimal, hasInterval, NOTHING, paragraph, writeResult } from "../wording";

const CHART_POINTS = 60;
const FALLS_SHORT = "It is for comparison only: it holds the true count less often than its level says.";

const INTERVAL_METHODS: Record<Estimate["interval"], string> = {
  score:
    "The interval is a score interval: Wilson’s interval, extended to a weighted sample. It allows for relevant documents in a stratum whose sample showed none, which is why it need not be symmetric.",
  exact:
    "The interval is the exact hypergeometric interval for a simple random sample drawn without replacement.",
  wilson: "The interval is Wilson’s score interval, corrected for the finite population.",
  wald: `The interval is the normal (Wald) approximation. ${FALLS_SHORT}`,
  t: `The interval is Student’s t interval for a stratified sample. ${FALLS_SHORT}`,
  "des-raj": `The interval is the normal approximation with Des Raj’s variance. ${FALLS_SHORT}`,
  census: "Every document of the population was reviewed, so the count is exact and needs no interval.",
  none: "The method gives no interval.",
};

function tabulateBothWays({ history, tally, resultIfRelevant }: Subject, result: Estimate): Block {
  function row(label: string, figures: Estimate): Row {
    const { count, interval, prevalence, prevalenceInterval } = writeResult(figures, history.populationSize);
    const range = (text: string): string => (hasInterval(figures) ? text : NOTHING);
    return { cells: [label, count, range(interval), prevalence, range(prevalenceInterval)] };
  }
  const level = `${formatPercent(history.plan.confidence)} interval`;
  const unrounded = hasInterval(result)
    ? `Before rounding, the finding is ${formatDecimal(result.estimate, 2)}, from ${formatDecimal(result.lower, 2)} to ${formatDecimal(result.upper, 2)}. An interval’s ends are rounded only outward.`
    : "";
  const unreviewable =
    tally.cannotReview > 0
      ? `${formatQuantity(tally.cannotReview, "drawn document")} could not be reviewed.`
      : "No drawn document was marked “cannot review”, so the two rows agree.";
  return {
    type: "table",
    caption: "The result, with documents that could not be reviewed taken both ways.",
    columns: [
      { header: "“Cannot review” taken as", width: 2.3 },
      { header: "Relevant documents", width: 1.6, numeric: true },
      { header: level, width: 1.7, numeric: true },
      { header: "Prevalence", width: 1.1, numeric: true },
      { header: level, width: 1.6, numeric: true },
    ],
    rows: [row("Not relevant (the finding)", result), row("Relevant", resultIfRelevant ?? result)],
    note: `${unreviewable} ${unrounded}`.trim(),
  };
}

function explainInterval({ history }: Subject, result: Estimate): Block {
  const { confidence, precision, settings } = history.plan;
  if (!hasInterval(result)) return paragraph(INTERVAL_METHODS[result.interval]);
  const isStratified = history.rounds.every(({ selection }) => selection === "stratified");
  const isSound = !INTERVAL_METHODS[result.interval].endsWith(FALLS_SHORT) && !settings.unguarded;
  return paragraph(
    INTERVAL_METHODS[result.interval],
    result.interval === "score" &&
      isStratified &&
      "Where Gart and Nam’s correction for skewness moves an end outward, that end is used.",
    isSound &&
      `If the whole count were repeated many times with fresh seeds, about ${formatPercent(confidence)} of the intervals, or more, would hold the number that a review of every document would give.`,
    precision &&
      history.status === "final" &&
      `The interval ${meetsPrecision(result, precision) ? "meets" : "does not meet"} the margin that the plan asked for. Stopping at a margin makes the sample's size depend on the decisions, which can bias the estimate, most when it stops after few reviews.`,
  );
}

function chartProgress({ history }: Subject, result: Estimate): Block[] {
  const points = result.interval === "none" ? [] : estimateHistory(history, CHART_POINTS);
  if (points.length < 3) return [];
  const caption = `The estimate and its ${formatPercent(history.plan.confidence)} interval as reviews came in, in the drawn order and with the calls now in force.`;
  return [{ type: "chart", caption, drawing: drawProgress(points, history.populationSize) }];
}

export function resultSection(subject: Subject): Section {
  const { result, history } = subject;
  const section = { id: "result", title: "Count and interval" };
  if (!result) {
    const reason =
      history.status === "abandoned"
        ? "An abandoned count has no result."
        : "Too few documents are reviewed for an estimate.";
    return { ...section, blocks: [paragraph(reason)] };
  }
  return {
    ...section,
    blocks: [
      explainInterval(subject, result),
      tabulateBothWays(subject, result),
      ...chartProgress(subject, result),
      { type: "heading", text: "What the result leaves out" },
      paragraph(
        "It excludes reviewer error. Each call is taken as right: if reviewers missed relevant documents or marked too many, the count is off by the same tendency, and no interval here allows for that.",
        "This report claims compliance with no standard, protocol or court rule.",
      ),
    ],
  };
}
