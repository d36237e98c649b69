import { type Count, Prisma } from "@/generated/prisma/client";
import { lockCount } from "@/lib/server/counts/lock-count";
import { requestRound } from "@/lib/server/counts/request-round";
import { db, type Transaction } from "@/lib/server/db/client";
import { announceChange } from "@/lib/server/live/announce-change";
import type { HandState, LeaseRequest, QueueScope } from "./schemas";

/** An open review room renews its leases, so this is how long a lost one keeps colleagues waiting. */
export const LEASE_SECONDS = 300;

export interface LeaseOptions extends Partial<LeaseRequest> {
  countId: string;
  reviewerId: string;
}

export interface Lease {
  count: Count;
  state: HandState;
  /** In the order to review them. */
  draws: { drawId: string; documentId: number }[];
}

/** Any narrower queue is for case managers: choosing a stratum would tell a reviewer the stratum. */
export function isWholeQueue({ queue, round, stratum }: Partial<QueueScope>): boolean {
  return queue !== "manager" && round === undefined && stratum === undefined;
}

function inScope({ round, stratum }: Partial<QueueScope>): Prisma.Sql {
  return Prisma.sql`${round === undefined ? Prisma.empty : Prisma.sql`AND d.round = ${round}`}
    ${stratum === undefined ? Prisma.empty : Prisma.sql`AND d.stratum = ${stratum}`}`;
}

/**
 * Nobody gets a draw on which their own call stands, nor the second review of one that they ever called.
 * A late call leaves an open draw with the reviewers, since one who agrees with it spares the manager.
 */
function needsReviewBy(reviewerId: string): Prisma.Sql {
  const held = Prisma.sql`d."leasedToId" = ${reviewerId}::uuid`;
  return Prisma.sql`(d.outcome IS NULL OR d."awaitsSecondReview" OR ${held})
    AND (d."managerReason" IS NULL OR (d."managerReason" = 'late' AND d.outcome IS NULL))
    AND (s."drawId" IS NULL OR coalesce((
      SELECT own.outcome IS NULL AND (d.outcome IS NULL OR ${held}) FROM "Decision" own
      WHERE own."drawId" = d.id AND own."reviewerId" = ${reviewerId}::uuid AND own.kind <> 'ruling'
      ORDER BY own.sequence DESC LIMIT 1), true))`;
}

/** Renews what the reviewer holds and tops it up in serving order, with the draws they skipped last. */
function takeDraws(
  tx: Transaction,
  { countId, reviewerId, size = 3, have = [], ...scope }: LeaseOptions,
): Promise<(Lease["draws"][number] & { held: boolean })[]> {
  const wanted =
    scope.queue === "manager" ? Prisma.sql`d."managerReason" IS NOT NULL` : needsReviewBy(reviewerId);
  return tx.$queryRaw`
    WITH queue AS (
      SELECT d.id, d."documentId", d.position, s."skippedAt",
             d."leasedToId" IS NOT DISTINCT FROM ${reviewerId}::uuid AS held
      FROM "Draw" d LEFT JOIN "Serving" s ON s."drawId" = d.id AND s."reviewerId" = ${reviewerId}::uuid
      WHERE d."countId" = ${countId}::uuid ${inScope(scope)} AND ${wanted}
        AND (d."leasedToId" IS NULL OR d."leasedToId" = ${reviewerId}::uuid OR d."leaseExpiresAt" <= now())
    ), ranked AS (
      SELECT *, row_number() OVER (ORDER BY held DESC, "skippedAt" NULLS FIRST, position) AS rank FROM queue
    ), chosen AS (
      SELECT * FROM ranked WHERE rank <= ${size} OR (held AND id = ANY(${have}::uuid[]))
    ), leased AS (
      UPDATE "Draw" d SET "leasedToId" = ${reviewerId}::uuid,
        "leaseExpiresAt" = greatest(d."leaseExpiresAt", now() + ${LEASE_SECONDS}::int * interval '1 second')
      WHERE d.id = ANY(ARRAY(SELECT id FROM chosen))
    ), served AS (
      INSERT INTO "Serving" ("drawId", "reviewerId") SELECT id, ${reviewerId}::uuid FROM chosen
      ON CONFLICT DO NOTHING
    )
    SELECT id AS "drawId", "documentId", held FROM chosen ORDER BY rank`;
}

/** Outside the manager's queue this ignores disputes, which would tell a reviewer of a colleague's call. */
async function explainEmptyHand(
  tx: Transaction,
  count: Count,
  scope: Partial<QueueScope>,
): Promise<HandState> {
  const [left] = await tx.$queryRaw<{ unreviewed: number; asked: number; withManager: number }[]>`
    SELECT count(*) FILTER (WHERE outcome IS NULL OR "awaitsSecondReview")::int AS unreviewed,
           count(*) FILTER (WHERE (outcome IS NULL OR "awaitsSecondReview") AND "managerReason" = 'asked')::int AS asked,
           count("managerReason")::int AS "withManager"
    FROM "Draw" d WHERE "countId" = ${count.id}::uuid ${inScope(scope)}`;
  if (scope.queue === "manager") return left.withManager > 0 ? "with_colleagues" : "done";
  if (!count.fullyDrawn && scope.round === undefined) {
    if (count.designError) return "design_failed";
    const hasOpen = await tx.draw.findFirst({
      where: { countId: count.id, outcome: null },
      select: { id: true },
    });
    if (!hasOpen) return "preparing";
  }
  if (left.unreviewed > left.asked) return "with_colleagues";
  return left.asked > 0 ? "with_manager" : "done";
}

/** The caller holds the count's lock, which is what keeps two people from getting the same draw. */
export async function leaseWithinLock(
  tx: Transaction,
  count: Count,
  options: LeaseOptions,
): Promise<Lease & { changed: boolean }> {
  // A pause is often called in order to rule on disputes, so the manager's queue stays open.
  if (count.status !== "running" && !(count.status === "paused" && options.queue === "manager")) {
    return { count, state: count.status, draws: [], changed: false };
  }
  const taken = await takeDraws(tx, options);
  return {
    count,
    state: taken.length > 0 ? "reviewing" : await explainEmptyHand(tx, count, options),
    draws: taken.map(({ drawId, documentId }) => ({ drawId, documentId })),
    changed: taken.some(({ held }) => !held),
  };
}

/**
 * Follows a lease's transaction, to keep the count's lock short. Should the process die in between, its
 * client repeats the request, and every later lease asks again.
 */
export function replenishQueue({ count, draws }: Lease, scope: Partial<QueueScope>): Promise<void> {
  return requestRound(db, count, { starved: isWholeQueue(scope) && draws.length === 0 });
}

/** Hands a reviewer their next draws. Asking again renews the same ones. */
export async function leaseDraws(options: LeaseOptions): Promise<Lease> {
  const lease = await db.$transaction(async (tx) => {
    const { changed, ...lease } = await leaseWithinLock(tx, await lockCount(tx, options.countId), options);
    if (changed) await announceChange(tx, options.countId);
    return lease;
  });
  await replenishQueue(lease, options);
  return lease;
}
