import { planBundle } from "../bundle/plan-bundle";
import { type CountRecord, leaveOutTags } from "../record";
import { listReviewers, type Reviewer } from "../reviewers";
import { estimateTags, type GroupEstimate } from "./estimate-groups";
import { type Study, studyCount } from "./study";

/** What every section and export reads. */
export interface Subject extends Study {
  record: CountRecord;
  reviewers: Map<string, Reviewer>;
  tags: GroupEstimate[];
  /** Of this edition's bundle. */
  fingerprint: string;
}

export function studyRecord(record: CountRecord): Subject {
  const study = studyCount(record.withoutTags ? leaveOutTags(record.events) : record.events, record.context);
  return {
    ...study,
    record,
    reviewers: listReviewers(record, study.history),
    tags: study.result ? estimateTags(record.events) : [],
    fingerprint: planBundle(record).fingerprint,
  };
}
