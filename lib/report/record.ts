/** Everything that a report, an export or a bundle is made from. */
import type { ChainLink } from "./chain";
import type { SharedContext } from "./context";
import type { CountEvents } from "./count-events";
import type { ReviewEvents } from "./review-events";

export const EDITIONS = ["full", "shareable"] as const;
export type Edition = (typeof EDITIONS)[number];

type Events = CountEvents & ReviewEvents;
export type EventType = keyof Events;

export type RecordedEvent<Type extends EventType = EventType> = {
  [Each in Type]: ChainLink & { type: Each; data: Events[Each]; hash: string };
}[Type];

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

export function eventsOf<Type extends EventType>(
  events: readonly RecordedEvent[],
  type: Type,
): RecordedEvent<Type>[] {
  return events.filter((event) => event.type === type) as RecordedEvent<Type>[];
}
