import { lockCount } from "@/lib/server/counts/lock-count";
import { db } from "@/lib/server/db/prisma/client";
import { announceChange } from "@/lib/server/live/announce-change";
import { LEASE_SECONDS } from "../take-draws";

interface ReturnOptions {
  countId: string;
  reviewerId: string;
  /** Lets a page that is only reloading, or another tab, renew the leases before they lapse. */
  graceSeconds: number;
}

/** A reviewer leaves the room. Draws that a manager assigned to them, which run longer, stay theirs. */
export function returnDraws({ countId, reviewerId, graceSeconds }: ReturnOptions): Promise<void> {
  return db.$transaction(async (tx) => {
    await lockCount(tx, countId);
    const returned = await tx.$executeRaw`
      UPDATE "Draw" SET
        "leasedToId" = CASE WHEN ${graceSeconds > 0} THEN "leasedToId" END,
        "leaseExpiresAt" = CASE WHEN ${graceSeconds > 0}
          THEN least("leaseExpiresAt", now() + ${graceSeconds}::int * interval '1 second') END
      WHERE "countId" = ${countId}::uuid AND "leasedToId" = ${reviewerId}::uuid
        AND "leaseExpiresAt" <= clock_timestamp() + ${LEASE_SECONDS + 1}::int * interval '1 second'`;
    if (returned > 0) await announceChange(tx, countId);
  });
}
