import type { CheckEvents } from "@/lib/record/check-events";
import type { CountEvents } from "@/lib/record/count-events";
import type { ReviewEvents } from "@/lib/record/review-events";

/** Each event's data, by its type. A subject adds its own by augmenting this interface in its events.ts. */
export interface AuditEvents extends CountEvents, ReviewEvents, CheckEvents {
  "matter.created": { name: string; isDemo: boolean };
  "matter.renamed": { name: string };
}
