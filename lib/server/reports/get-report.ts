import { buildReport } from "@/lib/report/model/build-report";
import type { Report } from "@/lib/report/model/report";
import { writeFinding } from "@/lib/report/model/sections/finding";
import { studyRecord } from "@/lib/report/model/subject";
import { type Edition, editionOf } from "@/lib/report/record";
import { loadRecord, type RecordRequest } from "./load-record";
import type { ReportSummary } from "./schemas";

export async function getReport(
  request: RecordRequest,
): Promise<{ report: Report; edition: Edition; hasResult: boolean }> {
  const record = await loadRecord(request);
  const subject = studyRecord(record);
  return { report: buildReport(subject), edition: editionOf(record), hasResult: subject.result !== null };
}

export async function getReportSummary(request: RecordRequest): Promise<ReportSummary> {
  const record = await loadRecord(request);
  const subject = studyRecord(record);
  const { history, result, resultIfRelevant, simulated } = subject;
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
  };
}
