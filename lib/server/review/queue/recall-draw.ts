import { findOwnDecision } from "@/lib/record/choose-kind";
import { resolveDraw } from "@/lib/record/resolve-draw";
import { type DrawTarget, serveDraw } from "@/lib/server/db/sql/review/draws";
import { LEASE_SECONDS } from "@/lib/server/db/sql/review/leases";
import { moveDraw, withdrawQuestions } from "../move-draw";

/** Undoes a skip or a question to the manager, and takes the draw back unless someone else has it by now. */
export function recallDraw(target: DrawTarget): Promise<void> {
  const { reviewerId } = target;
  return moveDraw(target, ({ count, draw }) => {
    const { outcome, awaitsSecondReview, check } = resolveDraw(draw.decisions, draw);
    const isTheirsToDo = count.checkerIds.includes(reviewerId)
      ? draw.isPickedForCheck && !check
      : (outcome === null || awaitsSecondReview) && !findOwnDecision(draw.decisions, reviewerId)?.outcome;
    const takesBack = draw.holderId === null && isTheirsToDo;
    return {
      statement: serveDraw(target, "in order"),
      change: {
        referrals: withdrawQuestions(draw, reviewerId),
        holderId: takesBack ? reviewerId : draw.holderId,
      },
      leaseSeconds: takesBack ? LEASE_SECONDS : 0,
      event: { type: "draw.recalled", data: { drawId: draw.id } },
    };
  });
}
