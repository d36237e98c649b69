import { recordEvent } from "@/lib/server/audit/record-event";
import { lockOpenCount } from "@/lib/server/counts/lock-count";
import { requestRound } from "@/lib/server/counts/rounds/request-round";
import { db } from "@/lib/server/db/prisma/client";
import { type DrawTarget, loadServedDraw, onCount, saveDraw } from "../draw-record";

interface ReferralOptions extends DrawTarget {
  /** A new UUID. Sending it again records nothing more. */
  id: string;
  note: string;
  privileged: boolean;
}

/** "Ask the manager": moves a draw to the case manager's queue, where a ruling answers it. */
export function referDraw({ id, note, privileged, ...target }: ReferralOptions): Promise<void> {
  const { reviewerId } = target;
  return db.$transaction(async (tx) => {
    const count = await lockOpenCount(tx, target.countId);
    const draw = await loadServedDraw(tx, target);
    const created = await tx.referral.createMany({
      data: { id, drawId: draw.id, reviewerId, note, privileged },
      skipDuplicates: true,
    });
    if (created.count === 0) return;
    await saveDraw(tx, {
      ...draw,
      referrals: [...draw.referrals, { reviewerId, status: "open" }],
      holderId: draw.holderId === reviewerId ? null : draw.holderId,
    });
    await recordEvent(tx, {
      ...onCount(count),
      actorId: reviewerId,
      type: "draw.referred",
      data: { drawId: draw.id },
    });
    await requestRound(tx, count);
  });
}
