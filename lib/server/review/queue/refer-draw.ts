import { insertReferral, type NewReferral } from "@/lib/server/db/sql/review/draws";
import { AppError } from "@/lib/server/errors/app-error";
import { moveDraw } from "../move-draw";

/** "Ask the manager": moves a draw to the case manager's queue, where a ruling answers it. */
export function referDraw(referral: NewReferral): Promise<void> {
  const { reviewerId } = referral;
  const id = referral.id.toLowerCase();
  return moveDraw(referral, ({ count, draw }) => {
    if (draw.referrals.some((earlier) => earlier.id === id)) return null;
    if (count.checkDesign) {
      throw new AppError(
        "conflict",
        "The checks have begun, so the manager can no longer rule. If this is a check, make your own call.",
      );
    }
    return {
      statement: insertReferral(referral),
      change: {
        referrals: [...draw.referrals, { id, reviewerId, status: "open", askedAt: Date.now() }],
        holderId: draw.holderId === reviewerId ? null : draw.holderId,
      },
      event: { type: "draw.referred", data: { drawId: draw.id } },
    };
  }).catch((error: unknown) => {
    // The same id on another draw is a repeat too.
    if ((error as { constraint?: string }).constraint !== "Referral_pkey") throw error;
  });
}
