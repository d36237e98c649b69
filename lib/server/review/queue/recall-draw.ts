import { resolveDraw } from "@/lib/record/resolve-draw";
import { recordEvent } from "@/lib/server/audit/record-event";
import { lockOpenCount } from "@/lib/server/counts/lock-count";
import { db } from "@/lib/server/db/prisma/client";
import { findOwnDecision } from "@/lib/record/choose-kind";
import { type DrawTarget, loadServedDraw, moveReferrals, onCount, saveDraw } from "../draw-record";
import { LEASE_SECONDS } from "../take-draws";

/** Undoes a skip or a question to the manager, and takes the draw back unless someone else has it by now. */
export function recallDraw(target: DrawTarget): Promise<void> {
  const { reviewerId } = target;
  return db.$transaction(async (tx) => {
    const count = await lockOpenCount(tx, target.countId);
    const draw = await loadServedDraw(tx, target);
    await tx.serving.updateMany({ where: { drawId: draw.id, reviewerId }, data: { skippedAt: null } });
    const referrals = await moveReferrals(tx, draw, { from: "open", to: "withdrawn", reviewerId });
    const { outcome, awaitsSecondReview } = resolveDraw(draw.decisions, draw);
    const takesBack =
      draw.holderId === null &&
      (outcome === null || awaitsSecondReview) &&
      !findOwnDecision(draw.decisions, reviewerId)?.outcome;
    const holderId = takesBack ? reviewerId : draw.holderId;
    await saveDraw(tx, { ...draw, referrals, holderId }, takesBack ? LEASE_SECONDS : 0);
    await recordEvent(tx, {
      ...onCount(count),
      actorId: reviewerId,
      type: "draw.recalled",
      data: { drawId: draw.id },
    });
  });
}
