import { Prisma } from "@/generated/prisma/client";
import { selectSupply, type Supply } from "@/lib/server/counts/rounds/request-round";
import type { RawQueries } from "@/lib/server/db/queries";
import { buildAnnouncement } from "@/lib/server/live/announce-change";
import type { LeaseRequest, QueueScope } from "./schemas";

/** An open review room renews its leases, so this is how long a lost one keeps colleagues waiting. */
export const LEASE_SECONDS = 300;
/** A lease younger than this is not renewed: each renewal leaves a dead row for every later lease to step over. */
const FRESH_SECONDS = 10;

export interface LeaseOptions extends Partial<LeaseRequest> {
  countId: string;
  reviewerId: string;
}

export interface Taken {
  /** In the order to review them. */
  draws: { drawId: string; documentId: number }[];
  /** What is left for everyone afterwards. */
  supply: Supply;
  /** Whether any draw of the whole count lacks its first call. */
  hasOpen: boolean;
  /** The unsettled draws within the scope, whoever holds them. */
  left: { unreviewed: number; asked: number; withManager: number };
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

/**
 * Renews what the reviewer holds and tops it up in serving order, with the draws they skipped last. It reads
 * the unsettled draws once, by the very condition of their index, since that is most of what a decision costs.
 */
export async function takeDraws(
  tx: RawQueries,
  { countId, reviewerId, size = 3, have = [], ...scope }: LeaseOptions,
): Promise<Taken> {
  const wanted =
    scope.queue === "manager" ? Prisma.sql`d."managerReason" IS NOT NULL` : needsReviewBy(reviewerId);
  const [taken] = await tx.$queryRaw<Taken[]>`
    WITH unsettled AS MATERIALIZED (
      SELECT id, "countId", "documentId", round, stratum, position, outcome, "awaitsSecondReview", "managerReason",
             "leasedToId", "leaseExpiresAt"
      FROM "Draw" WHERE "countId" = ${countId}::uuid
        AND (outcome IS NULL OR "awaitsSecondReview" OR "managerReason" IS NOT NULL OR "leasedToId" IS NOT NULL)
    ), queue AS (
      SELECT d.id, d."documentId", d.position, d."leaseExpiresAt", s."skippedAt",
             d."leasedToId" IS NOT DISTINCT FROM ${reviewerId}::uuid AS held
      FROM unsettled d LEFT JOIN LATERAL (
        SELECT "drawId", "skippedAt" FROM "Serving" WHERE "drawId" = d.id AND "reviewerId" = ${reviewerId}::uuid LIMIT 1
      ) s ON true
      WHERE (d."leasedToId" IS NULL OR d."leasedToId" = ${reviewerId}::uuid OR d."leaseExpiresAt" <= now())
        ${inScope(scope)} AND ${wanted}
    ), ranked AS (
      SELECT *, row_number() OVER (ORDER BY held DESC, "skippedAt" NULLS FIRST, position) AS rank FROM queue
    ), chosen AS (
      SELECT * FROM ranked WHERE rank <= ${size} OR (held AND id = ANY(${have}::uuid[]))
    ), leased AS (
      UPDATE "Draw" d SET "leasedToId" = ${reviewerId}::uuid,
        "leaseExpiresAt" = greatest(d."leaseExpiresAt", now() + ${LEASE_SECONDS}::int * interval '1 second')
      WHERE d.id = ANY(ARRAY(
        SELECT id FROM chosen
        WHERE NOT held OR "leaseExpiresAt" < now() + ${LEASE_SECONDS - FRESH_SECONDS}::int * interval '1 second'))
      RETURNING id, "countId", outcome, "leasedToId", "leaseExpiresAt"
    ), served AS (
      INSERT INTO "Serving" ("drawId", "reviewerId") SELECT id, ${reviewerId}::uuid FROM chosen
      ON CONFLICT DO NOTHING
    ), afterwards AS (
      SELECT * FROM leased UNION ALL
      SELECT id, "countId", outcome, "leasedToId", "leaseExpiresAt" FROM unsettled WHERE id NOT IN (SELECT id FROM leased)
    )
    SELECT to_json(supply) AS supply, (
      SELECT coalesce(json_agg(json_build_object('drawId', id, 'documentId', "documentId") ORDER BY rank), '[]')
      FROM chosen) AS draws, (
      SELECT json_build_object(
        'unreviewed', count(*) FILTER (WHERE outcome IS NULL OR "awaitsSecondReview"),
        'asked', count(*) FILTER (WHERE (outcome IS NULL OR "awaitsSecondReview") AND "managerReason" = 'asked'),
        'withManager', count("managerReason"))
      FROM unsettled d WHERE true ${inScope(scope)}) AS "left",
      EXISTS (SELECT FROM unsettled WHERE outcome IS NULL) AS "hasOpen",
      (SELECT ${buildAnnouncement(countId)}::text FROM chosen WHERE NOT held LIMIT 1) AS announced
    FROM (${selectSupply(countId, Prisma.sql`afterwards`)}) supply`;
  return taken;
}
