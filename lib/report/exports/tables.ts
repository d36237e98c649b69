/** The count as flat tables, for spreadsheets and statistics packages. Column names are kept for ever. */
import type { CellValue } from "../csv";
import { couldSeeEstimate, findRole } from "@/lib/record/changed-calls";
import { findFirstCall } from "@/lib/record/first-calls";
import type { RecordedDecision, RecordedDraw } from "@/lib/record/history";
import { PRODUCED } from "@/lib/sampling/validation";
import type { Subject } from "../model/subject";
import { findPile, namePile } from "../model/validation/study-validation";

export interface Table {
  header: string[];
  rows: Iterable<CellValue[]>;
}

function tabulate<Item>(items: readonly Item[], columns: Record<string, (item: Item) => CellValue>): Table {
  const readers = Object.values(columns);
  function* rows(): Generator<CellValue[]> {
    for (const item of items) yield readers.map((read) => read(item));
  }
  return { header: Object.keys(columns), rows: rows() };
}

/** Only a validation has them. */
function listPileColumns<Item>(
  { history }: Subject,
  drawOf: (item: Item) => RecordedDraw,
): Record<string, (item: Item) => CellValue> {
  if (!history.plan.validation) return {};
  return {
    pile: (item) => namePile(history, findPile(history, drawOf(item))),
    produced: (item) => findPile(history, drawOf(item)) === PRODUCED,
  };
}

function listStanding({
  resolved: { first, second, late, ruling, check },
}: RecordedDraw): RecordedDecision[] {
  return [first, second, ...late, ruling, check].filter((decision) => decision !== null);
}

export function findCallInForce({ resolved }: RecordedDraw): RecordedDecision | null {
  return resolved.ruling ?? resolved.first;
}

/** A flag from any reviewer counts, even if a ruling then replaced their call or it came with a question. */
export function isPrivileged({ record }: Subject, draw: RecordedDraw): boolean {
  const { remarks, privilegedQuestions } = record.confidential ?? {};
  return (
    !!privilegedQuestions?.has(draw.id) || listStanding(draw).some(({ id }) => remarks?.get(id)?.privileged)
  );
}

export function joinNotes({ record }: Subject, draw: RecordedDraw): string {
  const notes = listStanding(draw).map(({ id }) => record.confidential?.remarks.get(id)?.note);
  return [...new Set(notes.filter(Boolean))].join("\n");
}

export function nameReviewer({ reviewers }: Subject, decision: RecordedDecision | null): string | undefined {
  return decision ? reviewers.get(decision.reviewerId)?.name : undefined;
}

/** One row for each drawn document, with the call in force. */
export function tabulateDecisions(subject: Subject): Table {
  const { record, history } = subject;
  return tabulate(history.draws, {
    document_id: ({ index }) => record.documentIds.get(index),
    draw: ({ number }) => number,
    round: ({ round }) => round,
    stratum: ({ stratum }) => stratum + 1,
    probability: ({ probability }) => probability,
    outcome: ({ outcome }) => outcome ?? "open",
    tags: ({ resolved }) => resolved.tags.join("; "),
    reviewer: (draw) => nameReviewer(subject, findCallInForce(draw)),
    decided_at: (draw) => findCallInForce(draw)?.at,
    first_review: ({ resolved }) => resolved.first?.outcome,
    second_review: ({ resolved }) => resolved.second?.outcome,
    ruling: ({ resolved }) => resolved.ruling?.outcome,
    simulated: (draw) => findCallInForce(draw)?.simulated,
    ...(record.confidential && {
      privileged: (draw) => isPrivileged(subject, draw),
      note: (draw) => joinNotes(subject, draw),
    }),
    first_call: ({ decisions }) => findFirstCall(decisions)?.outcome,
    check: ({ resolved }) => resolved.check?.outcome,
    ...listPileColumns(subject, (draw: RecordedDraw) => draw),
  });
}

/** One row for each decision, superseded ones too, in the order in which they were made. */
export function tabulateHistory(subject: Subject): Table {
  const { documentIds, confidential } = subject.record;
  return tabulate(subject.history.decisions, {
    document_id: ({ draw }) => documentIds.get(draw.index),
    draw: ({ draw }) => draw.number,
    event: ({ sequence }) => sequence,
    decided_at: ({ at }) => at,
    reviewer: (decision) => nameReviewer(subject, decision),
    kind: ({ kind }) => kind,
    outcome: ({ outcome }) => outcome ?? "withdrawn",
    in_force: (decision) => findCallInForce(decision.draw) === decision,
    tags: ({ tags }) => tags.join("; "),
    instructions_version: ({ instructionsVersion }) => instructionsVersion,
    simulated: ({ simulated }) => simulated,
    ...(confidential && {
      privileged: ({ id }) => confidential.remarks.get(id)?.privileged ?? false,
      note: ({ id }) => confidential.remarks.get(id)?.note,
    }),
    role: findRole,
    saw_estimate: (decision) => couldSeeEstimate(subject.history, decision),
    ...(confidential && {
      privileged_in_question: ({ draw }) => confidential.privilegedQuestions.has(draw.id),
    }),
    ...listPileColumns(subject, ({ draw }: RecordedDecision) => draw),
  });
}

/** One row for each check that enters the estimate: its contribution is weight × (check − call) / chance. */
export function tabulateChecks(subject: Subject): Table {
  const { checks, history, record } = subject;
  const draws = new Map(history.draws.map((draw) => [draw.index, draw]));
  return tabulate(checks?.estimate?.terms ?? [], {
    document_id: ({ index }) => record.documentIds.get(index),
    draw: ({ index }) => draws.get(index)!.number,
    call: ({ call }) => call,
    check: ({ check }) => check,
    weight: ({ weight }) => weight,
    chance: ({ chance }) => chance,
    contribution: ({ contribution }) => contribution,
    ...listPileColumns(subject, ({ index }: { index: number }) => draws.get(index)!),
  });
}
