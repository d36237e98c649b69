import type { Estimate } from "@/lib/sampling/design";
import { estimateIfUnreviewableRelevant } from "@/lib/sampling/quality";
import { planBundle } from "../bundle/plan-bundle";
import { findResult, type History, readHistory, type RecordedDraw } from "@/lib/record/history";
import type { CountRecord } from "../record";
import { listReviewers, type Reviewer } from "../reviewers";

export interface Tally {
  drawn: number;
  relevant: number;
  notRelevant: number;
  cannotReview: number;
  open: number;
}

/** What every section reads. */
export interface Subject {
  record: CountRecord;
  history: History;
  reviewers: Map<string, Reviewer>;
  tally: Tally;
  result: Estimate | null;
  /** The result if every document that could not be reviewed were relevant; null if there are none. */
  resultIfRelevant: Estimate | null;
  /** How many draws have a simulated decision. */
  simulated: number;
  /** Of this edition's bundle. */
  fingerprint: string;
}

export function tallyDraws(draws: readonly RecordedDraw[]): Tally {
  const count = (wanted: RecordedDraw["outcome"]): number =>
    draws.filter(({ outcome }) => outcome === wanted).length;
  return {
    drawn: draws.length,
    relevant: count("relevant"),
    notRelevant: count("not_relevant"),
    cannotReview: count("cannot_review"),
    open: count(null),
  };
}

export function studyRecord(record: CountRecord): Subject {
  const history = readHistory(record.events);
  const tally = tallyDraws(history.draws);
  const result = findResult(history);
  return {
    record,
    history,
    reviewers: listReviewers(record, history),
    fingerprint: planBundle(record, history).fingerprint,
    tally,
    result,
    resultIfRelevant: result && tally.cannotReview > 0 ? estimateIfUnreviewableRelevant(history) : null,
    simulated: history.draws.filter(({ decisions }) => decisions.some(({ simulated }) => simulated)).length,
  };
}
