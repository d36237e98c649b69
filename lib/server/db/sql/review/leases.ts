import { Prisma } from "@/generated/prisma/client";
import { selectSupply, type Supply } from "@/lib/server/counts/rounds/request-round";
import { buildAnnouncement } from "@/lib/server/live/announce-change";
import type { LeaseRequest, QueueScope } from "@/lib/server/review/schemas";
import { select, type Statement, write } from "../statement";

/** An open review room renews its leases, so this is how long a lost one keeps colleagues waiting. */
export const LEASE_SECONDS = 300;
/** A lease younger than this is not renewed: each renewal leaves a dead row for every later lease to step over. */
const FRESH_SECONDS = 10;
/** The live estimate cannot pass an open draw, so a skipped one returns once its reviewer has made this many calls. */
const CALLS_BEFORE_RETURN = 3;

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
  left: { unreviewed: number; asked: number; withManager: number; checks: number };
}

export type Queue = "review" | "manager" | "checks";

function inScope({ round, stratum }: Partial<QueueScope>): Prisma.Sql {
  return Prisma.sql`${round === undefined ? Prisma.empty : Prisma.sql`AND d.round = ${round}`}
    ${stratum === undefined ? Prisma.empty : Prisma.sql`AND d.stratum = ${stratum}`}`;
}

/**
 * The states of `DRAW_STATES` that are with the reviewers. Nobody gets a draw on which their own call stands, nor
 * the second review of one that they ever called.
 */
function needsReviewBy(reviewerId: string): Prisma.Sql {
  const held = Prisma.sql`d."leasedToId" = ${reviewerId}::uuid`;
  return Prisma.sql`(d.outcome IS NULL OR d."awaitsSecondReview" OR ${held}) AND s."isBarred" IS NOT TRUE
    AND (d."managerReason" IS NULL OR (d."managerReason" = 'late' AND d.outcome IS NULL))
    AND (s."drawId" IS NULL OR coalesce((
      SELECT own.outcome IS NULL AND (d.outcome IS NULL OR ${held}) FROM "Decision" own
      WHERE own."drawId" = d.id AND own."reviewerId" = ${reviewerId}::uuid AND own.kind <> 'ruling'
      ORDER BY own.sequence DESC LIMIT 1), true))`;
}

/** As `canCheck` has it: a ruling counts while it stands, and any other call until its maker undoes it. */
function needsCheckBy(checkerId: string): Prisma.Sql {
  return Prisma.sql`s."isBarred" IS NOT TRUE AND NOT EXISTS (
    SELECT FROM (
      SELECT DISTINCT ON (kind, CASE WHEN kind = 'late' THEN "reviewerId" END) coalesce("restoresId", id) AS id
      FROM "Decision" WHERE "drawId" = d.id AND kind <> 'check'
      ORDER BY kind, CASE WHEN kind = 'late' THEN "reviewerId" END, sequence DESC
    ) standing JOIN "Decision" USING (id) WHERE "reviewerId" = ${checkerId}::uuid AND outcome IS NOT NULL)`;
}

/** The condition of the index of unsettled draws, word for word, since reading them is most of what a decision costs. */
const UNSETTLED = Prisma.sql`(outcome IS NULL OR "awaitsSecondReview" OR "managerReason" IS NOT NULL OR "leasedToId" IS NOT NULL)`;
const UNCHECKED = Prisma.sql`"checkPosition" IS NOT NULL AND "checkOutcome" IS NULL`;

const QUEUES: Record<
  Queue,
  { draws: Prisma.Sql; order: Prisma.Sql; offers: (personId: string) => Prisma.Sql }
> = {
  review: { draws: UNSETTLED, order: Prisma.sql`position`, offers: needsReviewBy },
  manager: {
    draws: UNSETTLED,
    order: Prisma.sql`position`,
    offers: () => Prisma.sql`d."managerReason" IS NOT NULL`,
  },
  checks: { draws: UNCHECKED, order: Prisma.sql`"checkPosition"`, offers: needsCheckBy },
};

/** Renews what the person holds and tops it up in serving order, with the draws that they have just skipped last. */
export function takeDraws(
  queue: Queue,
  { countId, reviewerId, size = 3, have = [], ...asked }: LeaseOptions,
): Statement<Taken> {
  const { draws, order, offers } = QUEUES[queue];
  // A checker is not told the stratum, even one who could ask as a case manager.
  const scope = queue === "checks" ? {} : asked;
  const sql = Prisma.sql`
    WITH unsettled AS MATERIALIZED (
      SELECT id, "countId", "documentId", round, stratum, ${order} AS position, outcome, "awaitsSecondReview",
             "managerReason", "leasedToId", "leaseExpiresAt", "checkPosition"
      FROM "Draw" WHERE "countId" = ${countId}::uuid AND ${draws}
    ), queue AS (
      SELECT d.id, d."documentId", d.position, d."leaseExpiresAt",
             CASE WHEN s."skippedAt" IS NULL THEN NULL WHEN ${CALLS_BEFORE_RETURN}::int > (
               SELECT count(*) FROM "Decision" WHERE "countId" = d."countId" AND "reviewerId" = ${reviewerId}::uuid
                 AND "createdAt" > s."skippedAt") THEN s."skippedAt" END AS "skippedAt",
             d."leasedToId" IS NOT DISTINCT FROM ${reviewerId}::uuid AS held
      FROM unsettled d LEFT JOIN LATERAL (
        SELECT "drawId", "skippedAt", "isBarred" FROM "Serving"
        WHERE "drawId" = d.id AND "reviewerId" = ${reviewerId}::uuid LIMIT 1
      ) s ON true
      WHERE (d."leasedToId" IS NULL OR d."leasedToId" = ${reviewerId}::uuid OR d."leaseExpiresAt" <= now())
        ${inScope(scope)} AND ${offers(reviewerId)}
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
        'withManager', count("managerReason"), 'checks', count("checkPosition"))
      FROM unsettled d WHERE true ${inScope(scope)}) AS "left",
      EXISTS (SELECT FROM unsettled WHERE outcome IS NULL) AS "hasOpen",
      (SELECT ${buildAnnouncement(countId)}::text FROM chosen WHERE NOT held LIMIT 1) AS announced
    FROM (${selectSupply(countId, Prisma.sql`afterwards`)}) supply`;
  return select(sql, ([taken]: Taken[]) => taken);
}

interface LeaseEnding {
  countId: string;
  reviewerId: string;
  graceSeconds: number;
  /** Spare the leases that a manager made, which run longer. */
  keepsAssigned: boolean;
}

export function endLeases({ countId, reviewerId, graceSeconds, keepsAssigned }: LeaseEnding): Statement {
  return write(Prisma.sql`
    UPDATE "Draw" SET
      "leasedToId" = CASE WHEN ${graceSeconds > 0} THEN "leasedToId" END,
      "leaseExpiresAt" = CASE WHEN ${graceSeconds > 0}
        THEN least("leaseExpiresAt", now() + ${graceSeconds}::int * interval '1 second') END
    WHERE "countId" = ${countId}::uuid AND "leasedToId" = ${reviewerId}::uuid AND (${!keepsAssigned}
      OR "leaseExpiresAt" <= clock_timestamp() + ${LEASE_SECONDS + 1}::int * interval '1 second')
    RETURNING ${buildAnnouncement(countId)}::text`);
}
