import { describeFinding } from "@/lib/text/finding";
import { formatDate, formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";
import { drawInterval } from "../charts/interval-chart";
import { listNotes } from "../notes";
import { describeUnreviewable } from "../notes/calls";
import type { Block, Section } from "../report";
import type { Result, Study } from "../study";
import type { Subject } from "../subject";
import {
  leadValidation,
  NO_COMPLIANCE,
  showMeasures,
  stateUnreviewablePiles,
  stateValidationBasis,
  stateValidationError,
} from "../validation/finding";
import { agree, hasInterval, quote, writeFigures, writeResult } from "../wording";
import { showTotal, stateTotal } from "./combined";
import { tabulateGroups } from "./groups";
import { stateReviewerError } from "./reviewer-error";

function stateResult({ history, atLeast, tally, total }: Study, result: Result): string {
  const { populationSize, plan, started } = history;
  const { cannotReview } = tally;
  const { claim } = describeFinding({ result, populationSize, confidence: plan.confidence, cannotReview });
  const written = writeResult(result, populationSize);
  const level = formatPercent(plan.confidence);
  const opening = `${total ? "In this count alone" : `On the question ${quote(started.data.question)}`}, ${claim[0].toLowerCase()}${claim.slice(1)}, or ${written.prevalence}.`;
  if (result.interval === "census")
    return `${opening} Every document was ${cannotReview > 0 ? "drawn" : "reviewed"}, so the count has no sampling error.`;
  if (result.interval === "none") return `${opening} The method gives no interval, and no guarantee.`;
  const oneSided =
    atLeast === null
      ? ""
      : ` As a one-sided statement, which the plan asked for, the number is at least ${formatInteger(atLeast)}, with ${level} confidence.`;
  return `${opening} The ${level} confidence interval is ${written.interval} documents (${written.prevalenceInterval}).${oneSided}`;
}

/** For the reader who divides the relevant documents found by the documents reviewed, and gets another figure. */
function explainWeights({ history, tally }: Study, asCalled: Result): string | null {
  const share = tally.relevant / (tally.drawn - tally.open);
  const prevalence = asCalled.estimate / history.populationSize;
  const { method } = history.plan;
  if (method === "srs" || asCalled.interval === "none" || formatPercent(share) === formatPercent(prevalence))
    return null;
  const favoured =
    history.rounds.some(({ strata }) => strata.length > 1 && strata[0].scoreBand) && share > prevalence
      ? "documents that looked relevant were given a higher chance of being drawn"
      : "documents did not all have the same chance of being drawn";
  return `That is ${formatPercent(share)} of the sample; the estimate differs because ${favoured}, and each is weighted by the number of documents that it stands for.`;
}

function stateBasis(study: Study, asCalled: Result): (string | null)[] {
  const { history, tally } = study;
  if (asCalled.interval === "census") return [];
  const reviewed = formatQuantity(tally.drawn - tally.open, "document");
  const isAllRandom = history.rounds.every(({ role }) => role !== "uncertainty");
  return [
    `The estimate rests on the review of ${reviewed}, drawn ${isAllRandom ? "at random " : ""}under a plan and a ` +
      `random seed that were fixed on ${formatDate(history.started.at)}, before the first draw; ` +
      `${formatInteger(tally.relevant)} of them ${agree(tally.relevant, "was", "were")} found relevant.`,
    explainWeights(study, asCalled),
  ];
}

function stateUnreviewable(study: Study): string | null {
  const { history, tally, resultIfRelevant } = study;
  if (!resultIfRelevant) return null;
  const marked = describeUnreviewable(study) ?? "Checkers could not review some documents";
  return (
    `${marked}, which ${agree(tally.cannotReview, "counts", "count")} as not relevant; ` +
    `if ${agree(tally.cannotReview, "it", "they")} were relevant, the figure would be ${writeFigures(resultIfRelevant, history.populationSize)}.`
  );
}

function stateWarnings({ history, tally, simulated }: Study): string[] {
  const open = `${formatInteger(tally.open)} of ${formatQuantity(tally.drawn, "drawn document")} ${agree(tally.open, "has", "have")} no decision yet`;
  return [
    simulated > 0 &&
      `This is a demonstration: the reviews of ${formatQuantity(simulated, "document")} were simulated, not made by a person.`,
    history.status === "running" &&
      `This finding is provisional: the count is not finished${tally.open > 0 ? `, and ${open}` : ""}.`,
  ].filter((warning) => warning !== false);
}

function stateNoResult({ history, tally }: Study): string {
  const question = quote(history.started.data.question);
  const reviews = formatQuantity(tally.drawn - tally.open, "review");
  const population = formatQuantity(history.populationSize, "document");
  return history.status === "abandoned"
    ? `The ${history.plan.validation ? "validation" : "count"} of ${population} on the question ${question} was abandoned after ${reviews}, and has no result.`
    : `On the question ${question}, there is no estimate for the ${population} yet, after ${reviews}.`;
}

/** The result and its basis; reviewers' error; and whatever else a reader of the result alone would be misled about. */
function composeFinding(study: Study): Omit<Extract<Block, { type: "finding" }>, "type"> {
  const { result, asCalled, total } = study;
  if (!result || !asCalled)
    return { paragraphs: [[...stateWarnings(study), stateNoResult(study)].join(" ")], notes: [] };
  const notes = listNotes(study).filter(({ matters }) => matters);
  const isWhole = !notes.some(({ id }) => id === "scope");
  const covers = (what: string): string | null =>
    isWhole
      ? `The ${what} covers every document that the matter held when ${total ? "this count" : "it"} began.`
      : null;
  const compose = (...paragraphs: (string | null)[][]): Record<"paragraphs" | "notes", string[]> => ({
    paragraphs: paragraphs.map((sentences) => sentences.filter(Boolean).join(" ")),
    notes: notes.map(({ text }) => text),
  });

  const measured = study.validation?.result;
  if (measured) {
    const { text, verdict } = leadValidation(study, measured);
    return {
      opening: verdict ? `${text} ${verdict.label}. ${verdict.reason}` : text,
      ...compose(
        [...stateWarnings(study), stateValidationBasis(study, measured), covers("validation")],
        [stateUnreviewablePiles(study, measured), stateValidationError(study, measured), NO_COMPLIANCE],
      ),
    };
  }
  const errors = [stateReviewerError(study), stateUnreviewable(study)];
  return total
    ? compose(
        [...stateWarnings(study), stateTotal(study, total), covers("total")],
        [stateResult(study, result), ...stateBasis(study, asCalled)],
        errors,
      )
    : compose(
        [
          ...stateWarnings(study),
          stateResult(study, result),
          covers("count"),
          ...stateBasis(study, asCalled),
        ],
        errors,
      );
}

/** Plain text, fit to paste into a declaration. */
export function writeFinding(study: Study): string {
  const { opening, paragraphs, notes } = composeFinding(study);
  return [opening, ...paragraphs, ...notes].filter(Boolean).join(" ");
}

function showFigures({ history, tally, checks, asCalled, changedCalls }: Study, result: Result): Block[] {
  const { populationSize } = history;
  const written = writeResult(result, populationSize);
  const level = `${formatPercent(history.plan.confidence)} interval`;
  const isRanged = hasInterval(result);
  const unread = isRanged ? 0 : tally.cannotReview;
  const called = checks?.isApplied && asCalled && writeResult(asCalled, populationSize);
  const figures = [
    { label: "Relevant documents", value: written.count, detail: `of ${formatInteger(populationSize)}` },
    ...(isRanged ? [{ label: level, value: written.interval, detail: "documents" }] : []),
    {
      label: "Prevalence",
      value: written.prevalence,
      detail: isRanged ? written.prevalenceInterval : "of the population",
    },
    ...(called
      ? [
          {
            label: changedCalls.length > 0 ? "As called" : "As first called",
            value: called.count,
            detail: "before the checks",
          },
        ]
      : []),
    {
      label: "Reviewed",
      value: formatInteger(tally.drawn - tally.open - unread),
      detail: called
        ? `${formatInteger(checks.made)} checked`
        : unread > 0
          ? `${formatInteger(unread)} more could not be`
          : `${formatInteger(tally.relevant)} found relevant`,
    },
  ];
  if (!isRanged) return [{ type: "figures", figures }];
  const caption = `The estimate and its ${level}, in relevant documents.`;
  return [
    { type: "figures", figures },
    { type: "chart", caption, drawing: drawInterval(result, populationSize) },
  ];
}

function listBlocks(subject: Subject): Block[] {
  const { result, total, validation } = subject;
  const finding = { type: "finding", ...composeFinding(subject) } as const;
  if (!result) return [finding];
  const measured = validation?.result;
  if (measured)
    return [leadValidation(subject, measured), showMeasures(measured, measured.confidence), finding];
  // The chart only repeats the figures, so it gives up its room on page one to the notes.
  const figures = total
    ? [showTotal(subject, total, result)]
    : showFigures(subject, result).slice(0, finding.notes.length > 1 ? 1 : undefined);
  return [...figures, finding, ...tabulateGroups(subject, result)];
}

export function findingSection(subject: Subject): Section {
  return { id: "finding", title: "Finding", blocks: listBlocks(subject) };
}
