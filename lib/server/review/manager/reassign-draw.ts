import { resolveDraw } from "@/lib/record/resolve-draw";
import { recordEvent } from "@/lib/server/audit/record-event";
import { lockOpenCount } from "@/lib/server/counts/lock-count";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { can } from "@/lib/server/matters/permissions";
import { findOwnDecision } from "@/lib/record/choose-kind";
import { loadDraw, moveReferrals, onCount, saveDraw } from "../draw-record";

/** Long enough to wait for someone who has gone home. */
const ASSIGNMENT_SECONDS = 24 * 60 * 60;

interface ReassignOptions {
  countId: string;
  drawId: string;
  managerId: string;
  reviewerId: string;
}

/** Gives a draw to one person, ahead of their queue. A question about it leaves the manager's queue. */
export function reassignDraw({ managerId, ...target }: ReassignOptions): Promise<void> {
  const { reviewerId } = target;
  return db.$transaction(async (tx) => {
    const count = await lockOpenCount(tx, target.countId);
    const draw = await loadDraw(tx, target);
    const member = await tx.member.findFirst({ where: { matterId: count.matterId, userId: reviewerId } });
    if (reviewerId !== managerId && !(member && can(member.role, "count:review"))) {
      throw new AppError(
        "invalid",
        "That person does not review in this matter. Choose a reviewer or a case manager.",
      );
    }
    const { outcome, awaitsSecondReview, dispute } = resolveDraw(draw.decisions, draw);
    if (outcome !== null && (dispute || !awaitsSecondReview)) {
      throw new AppError("conflict", "This draw needs no further review. To change its call, rule on it.");
    }
    const own = findOwnDecision(draw.decisions, reviewerId);
    if (own && (own.outcome || outcome)) {
      throw new AppError("conflict", "That person has already reviewed this draw. Choose someone else.");
    }
    await tx.serving.upsert({
      where: { drawId_reviewerId: { drawId: draw.id, reviewerId } },
      create: { drawId: draw.id, reviewerId },
      update: { skippedAt: null },
    });
    const referrals = await moveReferrals(tx, draw, { from: "open", to: "withdrawn" });
    await saveDraw(tx, { ...draw, referrals, holderId: reviewerId }, ASSIGNMENT_SECONDS);
    await recordEvent(tx, {
      ...onCount(count),
      actorId: managerId,
      type: "draw.reassigned",
      data: { drawId: draw.id, fromId: draw.holderId, toId: reviewerId },
    });
  });
}
