import type { RawQueries } from "@/lib/server/db/queries";

/** Each unsettled draw is in exactly one of these. A count cannot finish while any remain. */
export interface Outstanding {
  /** Waiting for a first review. */
  open: number;
  secondReviews: number;
  /** Never show this to a blind reviewer: when it rises, a colleague has disagreed with them. */
  withManager: number;
}

export async function countOutstanding(tx: RawQueries, countId: string): Promise<Outstanding> {
  const [outstanding] = await tx.$queryRaw<Outstanding[]>`
    SELECT count(*) FILTER (WHERE "managerReason" IS NULL AND outcome IS NULL)::int AS open,
           count(*) FILTER (WHERE "managerReason" IS NULL AND "awaitsSecondReview")::int AS "secondReviews",
           count("managerReason")::int AS "withManager"
    FROM "Draw" WHERE "countId" = ${countId}::uuid`;
  return outstanding;
}
