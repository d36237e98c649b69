import { recordEvent } from "@/lib/server/audit/record-event";
import { lockOpenCount } from "@/lib/server/counts/lock-count";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { type DrawRecord, type DrawTarget, loadServedDraw, onCount, saveDraw } from "../draw-record";

/** Frees a draw for everyone else, and puts it last in its holder's own queue. */
export async function sendToBack(tx: Transaction, draw: DrawRecord, holderId: string): Promise<void> {
  await tx.serving.updateMany({
    where: { drawId: draw.id, reviewerId: holderId },
    data: { skippedAt: new Date() },
  });
  if (draw.holderId === null || draw.holderId === holderId) await saveDraw(tx, { ...draw, holderId: null });
}

/** A drawn document is never dropped: a skipped one goes back to the queue. */
export function skipDraw(target: DrawTarget): Promise<void> {
  return db.$transaction(async (tx) => {
    const count = await lockOpenCount(tx, target.countId);
    const draw = await loadServedDraw(tx, target);
    await sendToBack(tx, draw, target.reviewerId);
    // Sent twice, or after the lease was lost: nothing returns to the queue, so there is nothing to record.
    if (draw.holderId !== target.reviewerId) return;
    await recordEvent(tx, {
      ...onCount(count),
      actorId: target.reviewerId,
      type: "draw.skipped",
      data: { drawId: draw.id },
    });
  });
}
