/** What a count's chain records about reviewing. As in count-events.ts, nothing here is confidential. */
import type { Outcome } from "@/lib/sampling/design";
import type { ManagerReason } from "./draw-states";
import type { DecisionKind } from "./resolve-draw";

export interface ReviewEvents {
  /** The event's actor is the reviewer. */
  "decision.recorded": {
    decisionId: string;
    drawId: string;
    kind: DecisionKind;
    /** Null for an undo. */
    outcome: Outcome | null;
    tags: string[];
    instructionsVersion: number;
    simulated: boolean;
    /** The decider's role at that moment. Events from before 0.3.0 lack this and all that follows. */
    role?: "manager" | "reviewer";
    /** They could see the count's estimate, then or at some time since it began. */
    sawResults?: boolean;
    /** Why the draw was in the manager's queue at that moment, if it was. */
    prompt?: ManagerReason | null;
    /** On the undo of a ruling: the earlier ruling that stands again. */
    restoresId?: string;
    /** In a count with tags. A bundle that leaves the tags out has `tagsHash` in place of both. */
    tagsSalt?: string;
    tagsHash?: string;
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
