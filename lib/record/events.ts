import type { ChainLink } from "./chain";
import type { CheckEvents } from "./check-events";
import type { CountEvents } from "./count-events";
import type { ReviewEvents } from "./review-events";

type Events = CountEvents & ReviewEvents & CheckEvents;
export type EventType = keyof Events;

export type RecordedEvent<Type extends EventType = EventType> = {
  [Each in Type]: ChainLink & { type: Each; data: Events[Each]; hash: string };
}[Type];

export function eventsOf<Type extends EventType>(
  events: readonly RecordedEvent[],
  type: Type,
): RecordedEvent<Type>[] {
  return events.filter((event) => event.type === type) as RecordedEvent<Type>[];
}
