import { readHistory } from "@/lib/record/history";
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
  shareableFingerprint: string;
}

function studyChain({ events, context, withoutTags, earlier }: CountRecord): Study {
  return studyCount(withoutTags ? leaveOutTags(events) : events, context, earlier && studyChain(earlier));
}

export function studyRecord(record: CountRecord): Subject {
  const study = studyChain(record);
  const tagged = record.withoutTags ? readHistory(record.events) : study.history;
  const { fingerprint, shareableFingerprint } = planBundle(record, tagged);
  return {
    ...study,
    record,
    reviewers: listReviewers(record, study.history),
    tags: study.result ? estimateTags(record.events, tagged) : [],
    fingerprint,
    shareableFingerprint,
  };
}
