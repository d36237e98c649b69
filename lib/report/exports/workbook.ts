import { writeFinding } from "../model/sections/finding";
import type { Subject } from "../model/subject";
import { hasInterval } from "../model/wording";
import { editionOf } from "../record";
import { type Table, tabulateCells, tabulateChecks, tabulateDecisions, tabulateHistory } from "./tables";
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
};

function summarize(subject: Subject): Table {
  const { record, history, result } = subject;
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
  });
  return { header: ["item", "value"], rows };
}

export function streamWorkbook(subject: Subject): AsyncGenerator<Uint8Array> {
  return streamXlsx([
    { name: "Decisions", widths: WIDTHS, ...tabulateDecisions(subject) },
    { name: "History", widths: WIDTHS, ...tabulateHistory(subject) },
    { name: "Cells", widths: WIDTHS, ...tabulateCells(subject) },
    { name: "Summary", widths: WIDTHS, wrapsText: true, ...summarize(subject) },
    ...(subject.checks?.isApplied ? [{ name: "Checks", widths: WIDTHS, ...tabulateChecks(subject) }] : []),
  ]);
}
