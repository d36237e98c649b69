import { db } from "@/lib/server/db/prisma/client";

/** A document left on screen for longer than this is a break, not work. */
const MAX_SECONDS = 600;
const ACTIVE_SECONDS = 300;

export interface ReviewerPace {
  reviewerId: string;
  name: string;
  /** Documents decided, each once however often the call was changed. */
  reviews: number;
  simulatedReviews: number;
  seconds: number;
  perHour: number | null;
  isActive: boolean;
}

/** Each reviewer's work, in the order they began. A decision without a time takes the gap since their last. */
export async function measurePace(countId: string): Promise<ReviewerPace[]> {
  const reviewers = await db.$queryRaw<Omit<ReviewerPace, "perHour">[]>`
    WITH timed AS (
      SELECT *, coalesce(milliseconds / 1000.0,
        extract(epoch FROM "createdAt" - lag("createdAt") OVER (PARTITION BY "reviewerId" ORDER BY sequence)),
        0) AS seconds
      FROM "Decision" WHERE "countId" = ${countId}::uuid)
    SELECT "reviewerId", name, count(DISTINCT "drawId")::int AS reviews,
           count(DISTINCT "drawId") FILTER (WHERE simulated)::int AS "simulatedReviews",
           sum(least(seconds, ${MAX_SECONDS}::int))::float8 AS seconds,
           max(timed."createdAt") > now() - ${ACTIVE_SECONDS}::int * interval '1 second' AS "isActive"
    FROM timed JOIN "User" ON "User".id = "reviewerId"
    GROUP BY "reviewerId", name ORDER BY min(sequence)`;
  return reviewers.map((reviewer) => ({
    ...reviewer,
    perHour:
      reviewer.seconds > 0 && reviewer.reviews > 1 ? (3600 * reviewer.reviews) / reviewer.seconds : null,
  }));
}
