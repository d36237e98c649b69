/** Everything that a report, an export or a bundle is made from. */
import type { RecordedEvent } from "@/lib/record/events";
import type { SharedContext } from "./context";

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
  /** Each drawn document's subject or opening words, by its index in the population. */
  titles: Map<number, string>;
  hints: unknown;
  importOptions: unknown[];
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
}

export function editionOf({ confidential }: CountRecord): Edition {
  return confidential ? "full" : "shareable";
}
