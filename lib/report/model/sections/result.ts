import type { Figure } from "@/lib/sampling/checks";
import type { Estimate } from "@/lib/sampling/design";
import { estimateHistory } from "@/lib/sampling/estimate-history";
import { meetsPrecision } from "@/lib/sampling/precision";
import { formatPercent, formatQuantity } from "@/lib/text/format";
import { drawProgress } from "../charts/progress-chart";
import type { Block, Row, Section } from "../report";
import { combinesRounds, type Result } from "../study";
import type { Subject } from "../subject";
import { NO_COMPLIANCE } from "../validation/finding";
import { formatDecimal, hasInterval, NOTHING, paragraph, writeResult } from "../wording";
import { describeReviewerError } from "./reviewer-error";

/** Each point is an estimate of its own, so a long count, whose line is smooth, has fewer. */
const CHART_POINTS = { short: 60, long: 20 };
const LONG_COUNT = 5000;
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

/** The finding, beside what other readings of the same record give. */
function tabulateReadings(subject: Subject, result: Result): Block {
  const { history, checks, asCalled, onFirstCalls, resultIfRelevant, atAnyStop } = subject;
  function row(label: string, figures: (Figure & Partial<Result>) | null | undefined): Row[] {
    if (!figures) return [];
    const { count, interval, prevalence, prevalenceInterval } = writeResult(figures, history.populationSize);
    const range = (text: string): string => (hasInterval(figures) ? text : NOTHING);
    return [{ cells: [label, count, range(interval), prevalence, range(prevalenceInterval)] }];
  }
  const level = `${formatPercent(history.plan.confidence)} interval`;
  const unrounded = hasInterval(result)
    ? `Before rounding, the finding is ${formatDecimal(result.estimate, 2)}, from ${formatDecimal(result.lower, 2)} to ${formatDecimal(result.upper, 2)}. An interval’s ends are rounded only outward.`
    : "";
  const unreviewable = resultIfRelevant
    ? "The finding takes “cannot review” as not relevant."
    : "No drawn document is marked “cannot review”.";
  return {
    type: "table",
    caption: "The finding, and other readings of the same record.",
    columns: [
      { header: "Reading", width: 3.7 },
      { header: "Relevant documents", width: 1.1, numeric: true },
      { header: level, width: 1.7, numeric: true },
      { header: "Prevalence", width: 1.1, numeric: true },
      { header: level, width: 1.6, numeric: true },
    ],
    rows: [
      ...row(checks?.isApplied ? "The finding, corrected by the checks" : "The finding", result),
      ...row("Holding however the stop was chosen", atAnyStop),
      ...row("With “cannot review” taken as relevant", resultIfRelevant),
      ...row("On the checks as first made", checks?.onFirstChecks),
      ...(checks?.isApplied
        ? row("As called, before the checks", asCalled)
        : row("On the checks made so far", checks?.estimate)),
      ...row("On the first call made on each document", onFirstCalls),
    ],
    note: `${unreviewable} ${unrounded}`.trim(),
  };
}

function explainInterval({ history, checks, atAnyStop, tally }: Subject, result: Estimate): Block {
  const { confidence, precision, settings } = history.plan;
  if (checks?.isApplied && !hasInterval(result))
    return paragraph("Every document of the population was drawn, so only the checks are a sample.");
  if (result.interval === "census" && tally.cannotReview > 0) {
    return paragraph(
      `Every document of the population was drawn, so there is no sampling error. The count is still not exact, because ${formatQuantity(tally.cannotReview, "document")} could not be reviewed.`,
    );
  }
  if (!hasInterval(result)) return paragraph(INTERVAL_METHODS[result.interval]);
  const isStratified = history.rounds.every(({ selection }) => selection === "stratified");
  const isSound = !INTERVAL_METHODS[result.interval].endsWith(FALLS_SHORT) && !settings.unguarded;
  return paragraph(
    INTERVAL_METHODS[result.interval],
    result.interval === "score" &&
      isStratified &&
      "Where Gart and Nam’s correction for skewness moves an end outward, that end is used.",
    history.plan.version > 1 &&
      combinesRounds(history) &&
      "Strata of different rounds whose draws have a like weight and a like predicted rate are pooled for it.",
    !!checks?.isApplied && "Each side is then widened for the errors that the checks may not have seen.",
    isSound &&
      `If the whole count were repeated many times with fresh seeds, about ${formatPercent(confidence)} of the intervals, or more, would hold the number that a review of every document${checks?.isApplied ? " by the checkers" : ""} would give.`,
    atAnyStop &&
      `That supposes that the sample’s size was not chosen with the estimate in view, and a case manager changed it by hand. The table therefore also gives a wider interval, which holds at every moment at once, and so however the stop was chosen.`,
    precision &&
      history.status === "final" &&
      `The interval ${meetsPrecision(result, precision) ? "meets" : "does not meet"} the margin that the plan asked for. Stopping at a margin makes the sample's size depend on the decisions, which can bias the estimate, most when it stops after few reviews.`,
  );
}

function chartProgress({ history, checks }: Subject, result: Estimate): Block[] {
  const steps = history.draws.length > LONG_COUNT ? CHART_POINTS.long : CHART_POINTS.short;
  const points = result.interval === "none" ? [] : estimateHistory(history, steps);
  if (points.length < 3) return [];
  const caption = `The estimate and its ${formatPercent(history.plan.confidence)} interval as reviews came in, in the drawn order and with the calls now in force${checks?.isApplied ? ", before the checks" : ""}.`;
  return [{ type: "chart", caption, drawing: drawProgress(points, history.populationSize) }];
}

export function resultSection(subject: Subject): Section {
  const { result, asCalled, history } = subject;
  const section = {
    id: "result",
    title: subject.validation ? "Recall and its interval" : "Count and interval",
  };
  if (!result || !asCalled) {
    const reason =
      history.status === "abandoned"
        ? "An abandoned count has no result."
        : "Too few documents are reviewed for an estimate.";
    return { ...section, blocks: [paragraph(reason)] };
  }
  return {
    ...section,
    blocks: [
      explainInterval(subject, asCalled),
      tabulateReadings(subject, result),
      ...chartProgress(subject, asCalled),
      ...describeReviewerError(subject),
      paragraph(NO_COMPLIANCE),
    ],
  };
}
