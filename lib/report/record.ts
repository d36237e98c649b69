/** Everything that a report, an export or a bundle is made from. */
import type { RecognisedDocument } from "@/lib/ocr/recognised-documents";
import { sealTags } from "@/lib/record/chain";
import { eventsOf, type RecordedEvent } from "@/lib/record/events";
import type { PileRules } from "@/lib/record/validation-start";
import type { CountContext, SharedContext } from "./context";

export const EDITIONS = ["full", "shareable"] as const;
export type Edition = (typeof EDITIONS)[number];

export interface Remark {
  note: string;
  privileged: boolean;
}

/** What only the full edition holds. */
export interface Confidential {
  /** Names by user id. */
  people: Record<string, string>;
  /** By decision id, for the decisions that have a note or a privilege flag. */
  remarks: Map<string, Remark>;
  /** The draws that someone flagged as privileged when they asked the manager, whatever became of the question. */
  privilegedQuestions: Set<string>;
  /** Each drawn document's subject or opening words, by its index in the population. */
  titles: Map<number, string>;
  hints: unknown;
  importOptions: unknown[];
  setAsideReasons?: CountContext["setAsideReasons"];
  /** The search that limits the scope. */
  scopeQuery?: string;
  /** In a validation. */
  pileRules?: PileRules;
  /** The documents that the count froze with text from OCR, if any. */
  recognised?: RecognisedDocument[];
}

export interface CountRecord {
  countId: string;
  /** The count's whole chain, in order. */
  events: RecordedEvent[];
  context: SharedContext;
  /** Each drawn document's own id, by its index in the population. */
  documentIds: Map<number, string>;
  /** Null in the shareable edition, so that nothing made from it can leak. */
  confidential: Confidential | null;
  /** Only in the shareable edition of a count that has tags: nothing made from it shows a document's. */
  withoutTags?: boolean;
  /** The count that it continues, in the same edition. */
  earlier?: CountRecord;
}

/** Whether the events still match their hashes once the tags are left out. Release 0.2.0 did not seal them. */
export function canLeaveOutTags({ events, earlier }: CountRecord): boolean {
  return (
    eventsOf(events, "decision.recorded").every(({ data }) => data.tagsSalt || data.tags.length === 0) &&
    (!earlier || canLeaveOutTags(earlier))
  );
}

export function leaveOutTags(events: readonly RecordedEvent[]): RecordedEvent[] {
  return events.map((event) =>
    event.type === "decision.recorded" ? { ...event, data: { ...sealTags(event.data), tags: [] } } : event,
  );
}

export function editionOf({ confidential }: CountRecord): Edition {
  return confidential ? "full" : "shareable";
}
