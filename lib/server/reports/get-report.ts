import { buildReport } from "@/lib/report/model/build-report";
import { measureReviewers } from "@/lib/report/model/measure-reviewers";
import { listNotes } from "@/lib/report/model/notes";
import { tallyDirections } from "@/lib/report/model/notes/calls";
import type { Report } from "@/lib/report/model/report";
import { writeFinding } from "@/lib/report/model/sections/finding";
import type { CheckStudy } from "@/lib/report/model/study-checks";
import { studyRecord } from "@/lib/report/model/subject";
import { canLeaveOutTags, type Edition, editionOf } from "@/lib/report/record";
import { loadRecord, type RecordRequest } from "./load-record";
import type { ReportSummary } from "./schemas";

export interface ReportView {
  report: Report;
  edition: Edition;
  hasResult: boolean;
  /** "always": the bundle can do without them too. Null for a count that has no tags. */
  canOmitTags: "always" | "but_for_bundle" | null;
}

export async function getReport(request: RecordRequest): Promise<ReportView> {
  const record = await loadRecord(request);
  const subject = studyRecord(record);
  const hasTags = subject.history.started.data.tags.length > 0;
  return {
    report: buildReport(subject),
    edition: editionOf(record),
    hasResult: subject.result !== null,
    canOmitTags: hasTags ? (canLeaveOutTags(record) ? "always" : "but_for_bundle") : null,
  };
}

function summarizeChecks(checks: CheckStudy): ReportSummary["checks"] {
  const { planned, made, changed, isWaived, isApplied, estimate, onFirstChecks } = checks;
  return {
    planned,
    made,
    changed: changed.length,
    waived: isWaived,
    applied: isApplied,
    missed: estimate?.missed ?? null,
    falselyFlagged: estimate?.falselyFlagged ?? null,
    onFirstChecks,
  };
}

export async function getReportSummary(request: RecordRequest): Promise<ReportSummary> {
  const record = await loadRecord(request);
  const subject = studyRecord(record);
  const { history, result, resultIfRelevant, simulated, changedCalls, checks, validation } = subject;
  const { pairs, agreed, kappa } = measureReviewers(history).original;
  return {
    edition: editionOf(record),
    provisional: history.status === "running",
    simulated: simulated > 0,
    finding: writeFinding(subject),
    result,
    resultIfUnreviewableRelevant: resultIfRelevant ?? result,
    fingerprint: subject.fingerprint,
    seedHash: history.started.data.seedHash,
    seed: history.finished?.data.seed ?? null,
    asCalled: subject.asCalled,
    onFirstCalls: subject.onFirstCalls,
    changedCalls: {
      total: changedCalls.length,
      ...tallyDirections(changedCalls),
      draws: changedCalls.map(({ draw, from, to, how, role, prompt }) => ({
        draw: draw.number,
        from,
        to,
        how,
        role,
        prompt,
      })),
    },
    calls: subject.calls,
    agreement: { pairs, agreed, kappa: kappa?.value ?? null },
    ifAllChecked: subject.overturns?.ifAllChecked ?? null,
    ifOrdinaryErrors: subject.errorEffect,
    atAnyStop: subject.atAnyStop,
    atLeast: subject.atLeast,
    checks: checks && summarizeChecks(checks),
    tags: subject.tags,
    custodians: result ? (record.context.custodians ?? []) : [],
    notes: listNotes(subject),
    validation: validation && {
      piles: validation.piles,
      outside: validation.outside,
      result: validation.result,
      recallOnFirstCalls: validation.onFirstCalls?.recall ?? null,
    },
    continues: history.started.data.continues ?? [],
    total: subject.total,
  };
}
