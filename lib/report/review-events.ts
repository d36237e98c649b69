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
}
