import { recordEvent } from "@/lib/server/audit/record-event";
import { lockOpenCount } from "@/lib/server/counts/lock-count";
import { db } from "@/lib/server/db/prisma/client";

interface WaiverOptions {
  countId: string;
  managerId: string;
  reason: string;
}

/**
 * Lets first calls stand when there is nobody to review them again, as in a team of one. It takes every
 * waiting second review at once, so that nobody chooses which calls escape the check.
 */
export function waiveSecondReviews({
  countId,
  managerId,
  reason,
}: WaiverOptions): Promise<{ waived: number }> {
  return db.$transaction(async (tx) => {
    const count = await lockOpenCount(tx, countId);
    const waived = await tx.draw.updateManyAndReturn({
      where: { countId, awaitsSecondReview: true },
      data: { awaitsSecondReview: false, secondReviewWaived: true, leasedToId: null, leaseExpiresAt: null },
      select: { id: true },
    });
    if (waived.length > 0) {
      await recordEvent(tx, {
        matterId: count.matterId,
        countId: count.id,
        actorId: managerId,
        type: "second_reviews.waived",
        data: { drawIds: waived.map(({ id }) => id).sort(), reason },
      });
    }
    return { waived: waived.length };
  });
}
