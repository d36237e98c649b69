import type { ValidationResult } from "@/lib/sampling/validation";
import { writeFinding } from "../model/sections/finding";
import type { Subject } from "../model/subject";
import { MEASURES } from "../model/validation/finding";
import { writeVerdict } from "../model/validation/wording";
import { hasInterval } from "../model/wording";
import { editionOf } from "../record";
import { tabulateCells } from "./cells";
import { type Table, tabulateChecks, tabulateDecisions, tabulateHistory } from "./tables";
import { streamXlsx } from "./xlsx";

const WIDTHS = {
  item: 20,
  value: 100,
  document_id: 28,
  cell: 20,
  outcome: 15,
  tags: 18,
  reviewer: 22,
  decided_at: 25,
  ruling: 15,
  first_call: 15,
  call: 15,
  check: 15,
  note: 60,
  pile: 26,
  measure: 36,
  reading: 28,
};

function summarize(subject: Subject): Table {
  const { record, history, result, validation, total } = subject;
  const interval = result && hasInterval(result) ? result : null;
  const rows = Object.entries({
    Matter: record.context.matterName,
    Question: history.started.data.question,
    Status: history.status === "running" ? "provisional" : history.status,
    Finding: writeFinding(subject),
    Population: history.populationSize,
    Estimate: result?.estimate,
    "Interval, lower end": interval?.lower,
    "Interval, upper end": interval?.upper,
    "Confidence level": history.plan.confidence,
    Edition: editionOf(record),
    "Bundle fingerprint": subject.fingerprint,
    "On first calls": subject.onFirstCalls?.estimate,
    ...(subject.checks?.isApplied && { "Before the checks": subject.asCalled?.estimate }),
    ...(validation?.result && {
      "Recall target": validation.target,
      Verdict: writeVerdict(subject, validation.result),
    }),
    ...(total && {
      "Continues the counts": history.started.data.continues!.map(({ countId }) => countId).join(", "),
      "Total population": total.populationSize,
      "Total estimate": total.estimate,
      "Total, lower end": total.lower,
      "Total, upper end": total.upper,
    }),
  });
  return { header: ["item", "value"], rows };
}

function tabulateMeasures(result: ValidationResult): Table {
  const readings = {
    finding: result,
    "cannot review as relevant": result.ifUnreviewableRelevant,
    "before the checks": result.asCalled,
  };
  const rows = Object.entries(readings).flatMap(([reading, measures]) => {
    if (!measures) return [];
    const figures = [
      ...([...MEASURES, "found", "missed", "relevant"] as const).map(
        (name) => [name, measures[name]] as const,
      ),
      ...measures.piles.map(({ name, relevant }) => [`relevant in ${name}`, relevant] as const),
    ];
    return figures.map(([name, figure]) => [reading, name, figure?.estimate, figure?.lower, figure?.upper]);
  });
  return { header: ["reading", "measure", "estimate", "lower", "upper"], rows };
}

export function streamWorkbook(subject: Subject): AsyncGenerator<Uint8Array> {
  const measured = subject.validation?.result;
  return streamXlsx([
    { name: "Decisions", widths: WIDTHS, ...tabulateDecisions(subject) },
    { name: "History", widths: WIDTHS, ...tabulateHistory(subject) },
    { name: "Cells", widths: WIDTHS, ...tabulateCells(subject) },
    { name: "Summary", widths: WIDTHS, wrapsText: true, ...summarize(subject) },
    ...(subject.checks?.isApplied ? [{ name: "Checks", widths: WIDTHS, ...tabulateChecks(subject) }] : []),
    ...(measured ? [{ name: "Measures", widths: WIDTHS, ...tabulateMeasures(measured) }] : []),
  ]);
}
