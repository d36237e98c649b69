import { type DrawTarget, serveDraw } from "@/lib/server/db/sql/review/draws";
import { moveDraw } from "../move-draw";

/** A drawn document is never dropped: a skipped one is free for colleagues, and soon comes back to this reviewer. */
export function skipDraw(target: DrawTarget): Promise<void> {
  return moveDraw(target, ({ draw }) => {
    const statement = serveDraw(target, "last");
    // Sent twice, or after the lease was lost: nothing returns to the queue, so there is nothing to record.
    if (draw.holderId !== target.reviewerId) return { statement, change: {} };
    return {
      statement,
      change: { holderId: null },
      event: { type: "draw.skipped", data: { drawId: draw.id } },
    };
  });
}
