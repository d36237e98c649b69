import { findOwnDecision } from "@/lib/record/choose-kind";
import { findDrawState } from "@/lib/record/draw-states";
import { resolveDraw } from "@/lib/record/resolve-draw";
import { db } from "@/lib/server/db/prisma/client";
import { type DrawTarget, serveDraw } from "@/lib/server/db/sql/review/draws";
import { AppError } from "@/lib/server/errors/app-error";
import { can } from "@/lib/server/matters/permissions";
import { moveDraw, withdrawQuestions } from "../move-draw";

/** Long enough to wait for someone who has gone home. */
const ASSIGNMENT_SECONDS = 24 * 60 * 60;

/** Gives a draw to one person, ahead of their queue. A question about it leaves the manager's queue. */
export async function reassignDraw(options: DrawTarget & { managerId: string }): Promise<void> {
  const { countId, managerId } = options;
  const reviewerId = options.reviewerId.toLowerCase();
  const isMember = await db.member.count({
    where: { userId: reviewerId, matter: { counts: { some: { id: countId } } } },
  });
  await moveDraw(options, ({ count, draw }) => {
    if (reviewerId !== managerId && !(isMember && can(draw.role, "count:review"))) {
      throw new AppError(
        "invalid",
        "That person does not review in this matter. Choose a reviewer or a case manager.",
      );
    }
    const resolved = resolveDraw(draw.decisions, draw);
    if (!findDrawState({ ...resolved, isAsked: false }).isWithReviewers) {
      throw new AppError("conflict", "This draw needs no further review. To change its call, rule on it.");
    }
    if (count.checkerIds.includes(reviewerId)) {
      throw new AppError(
        "conflict",
        "That person checks this count, so they do not review it. Choose someone else.",
      );
    }
    const own = findOwnDecision(draw.decisions, reviewerId);
    if (own && (own.outcome || resolved.outcome)) {
      throw new AppError("conflict", "That person has already reviewed this draw. Choose someone else.");
    }
    return {
      statement: serveDraw(options, "in order"),
      change: { referrals: withdrawQuestions(draw), holderId: reviewerId },
      leaseSeconds: ASSIGNMENT_SECONDS,
      event: { type: "draw.reassigned", data: { drawId: draw.id, fromId: draw.holderId, toId: reviewerId } },
    };
  });
}
