/** What a count's chain records about reviewing. As in count-events.ts, nothing here is confidential. */
import type { Outcome } from "@/lib/sampling/design";

export interface ReviewEvents {
  /** The event's actor is the reviewer. */
  "decision.recorded": {
    decisionId: string;
    drawId: string;
    kind: "first" | "second" | "ruling" | "late";
    /** Null for an undo. */
    outcome: Outcome | null;
    tags: string[];
    instructionsVersion: number;
    simulated: boolean;
  };
  "draw.skipped": { drawId: string };
  /** "Ask the manager". */
  "draw.referred": { drawId: string };
  /** Its reviewer took back a skip or a question. */
  "draw.recalled": { drawId: string };
  "draw.released": { drawId: string; fromId: string };
  "draw.reassigned": { drawId: string; fromId: string | null; toId: string };
  /** These draws stand on their first call alone. */
  "second_reviews.waived": { drawIds: string[]; reason: string };
}
