import type { Figure } from "@/lib/sampling/checks";
import type { Measures, ValidationResult } from "@/lib/sampling/validation";
import { formatPercent } from "@/lib/text/format";
import { formatShares } from "@/lib/text/validation";
import type { Block, Row, Section } from "../report";
import { tabulateGroups } from "../sections/groups";
import { describeChecks } from "../sections/reviewer-error";
import type { Subject } from "../subject";
import { formatDecimal, NOTHING, paragraph, writeResult } from "../wording";
import { findRecallAtAnyStop, writeShareRange, writeVerdict } from "./wording";

function explainRecall(subject: Subject, { confidence, target, asCalled }: ValidationResult): Block {
  const level = formatPercent(confidence);
  return paragraph(
    "The sample estimates the relevant documents of each pile. Recall is those of the produced pile, divided by those of all the piles.",
    "Its interval holds every recall that a score test does not reject. It allows for missed documents in a stratum whose sample showed none, which is why it need not be symmetric.",
    asCalled && "Each side is then widened for the errors that the checks may not have seen.",
    `If the whole validation were repeated many times with fresh seeds, about ${level} of the intervals, or more, would hold the recall that a review of every document${asCalled ? " by the checkers" : ""} would give.`,
    target !== null &&
      `The verdict uses one-sided bounds at ${level}: the target is met if the lower bound reaches it, and not met if the upper bound is below it.`,
    findRecallAtAnyStop(subject) &&
      "A case manager changed the sample’s size by hand, and could see the estimate. The table therefore also gives a wider interval, which holds however the stop was chosen, and any verdict rests on that one.",
  );
}

function tabulateReadings(subject: Subject, result: ValidationResult): Block {
  const { onFirstCalls, onFirstChecks, onWaivedChecks } = subject.validation!;
  const hasVerdict = writeVerdict(subject, result) !== null;
  function row(
    label: string,
    measures: Measures | null,
    recall: Figure | null = measures && measures.recall,
  ): Row[] {
    if (!measures) return [];
    const { missed, table } = measures;
    const { count, interval } = writeResult(missed, table.withheld.size);
    const cells = [
      label,
      recall ? formatShares(recall).estimate : NOTHING,
      (recall && writeShareRange(recall)) ?? NOTHING,
      count,
      missed.lower < missed.upper && recall === measures.recall ? interval : NOTHING,
    ];
    return [{ cells: hasVerdict ? [...cells, writeVerdict(subject, measures)!] : cells }];
  }
  const level = `${formatPercent(result.confidence)} interval`;
  const atAnyStop = findRecallAtAnyStop(subject);
  const write = (share: number): string => `${formatDecimal(100 * share, 3)}%`;
  const { recall } = result;
  return {
    type: "table",
    caption: "The finding, and other readings of the same record.",
    columns: [
      { header: "Reading", width: 4.6 },
      { header: "Recall", width: 0.8, numeric: true },
      { header: level, width: 1.7, numeric: true },
      { header: "Missed", width: 1, numeric: true },
      { header: level, width: 1.7, numeric: true },
      ...(hasVerdict ? [{ header: "Verdict", width: 2.7 }] : []),
    ],
    rows: [
      ...row(result.asCalled ? "The finding, corrected by the checks" : "The finding", result),
      ...row("Holding however the stop was chosen", atAnyStop && result, atAnyStop),
      ...row("With “cannot review” taken as relevant", result.ifUnreviewableRelevant),
      ...row("On the checks as first made", onFirstChecks),
      ...row("As called, before the checks", result.asCalled),
      ...row("On the checks made so far", onWaivedChecks),
      ...row("On the first call made on each document", onFirstCalls),
    ],
    note: recall
      ? `Before rounding, recall is ${write(recall.estimate)}, from ${write(recall.lower)} to ${write(recall.upper)}. An interval’s ends are rounded only outward.`
      : undefined,
  };
}

export function recallSection(subject: Subject, result: ValidationResult): Section {
  const { checks } = subject;
  return {
    id: "result",
    title: "Recall and its interval",
    blocks: [
      explainRecall(subject, result),
      tabulateReadings(subject, result),
      ...tabulateGroups(subject, subject.result!),
      ...(checks
        ? [{ type: "heading", text: "Checks on the reviewers" } as const, ...describeChecks(subject, checks)]
        : []),
    ],
  };
}
