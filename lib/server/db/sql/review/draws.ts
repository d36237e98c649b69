/** One draw: all that bears on a change to it, and the writes that follow. */
import { Prisma } from "@/generated/prisma/client";
import { findDrawState } from "@/lib/record/draw-states";
import { type DrawDecision, resolveDraw } from "@/lib/record/resolve-draw";
import { select, type Statement, write } from "../statement";

export interface DrawTarget {
  countId: string;
  drawId: string;
  /** Who acts: a reviewer, a checker or a case manager. */
  reviewerId: string;
}

/** Times are in milliseconds since 1970. */
export interface StoredDecision extends DrawDecision {
  id: string;
  /** When its maker decided, which is before it was stored if they were offline. */
  madeAt: number;
}

export interface StoredReferral {
  id: string;
  reviewerId: string;
  status: "open" | "answered" | "withdrawn";
  askedAt: number;
}

export interface DrawRecord {
  id: string;
  /** Chosen for a second review, and not waived. */
  secondReview: boolean;
  isPickedForCheck: boolean;
  /** Who holds a lease that has not lapsed. */
  holderId: string | null;
  /** Whether it was ever handed to the person who acts. */
  served: boolean;
  /** That person's role. An admin who is no member manages. */
  role: "manager" | "reviewer" | "observer";
  decisions: StoredDecision[];
  referrals: StoredReferral[];
}

export function selectDraw({ countId, drawId, reviewerId }: DrawTarget): Statement<DrawRecord | undefined> {
  const sql = Prisma.sql`
    SELECT id, "secondReview" AND NOT "secondReviewWaived" AS "secondReview",
      "checkPosition" IS NOT NULL AS "isPickedForCheck",
      CASE WHEN "leaseExpiresAt" > now() THEN "leasedToId" END AS "holderId",
      EXISTS (
        SELECT FROM "Serving" WHERE "drawId" = d.id AND "reviewerId" = ${reviewerId}::uuid AND NOT "isBarred") AS served,
      coalesce(
        (SELECT role::text FROM "Member" WHERE "userId" = ${reviewerId}::uuid
           AND "matterId" = (SELECT "matterId" FROM "Count" WHERE id = d."countId")),
        (SELECT 'manager' FROM "User" WHERE id = ${reviewerId}::uuid AND "isAdmin"), 'reviewer') AS role,
      (SELECT coalesce(json_agg(json_build_object('id', id, 'reviewerId', "reviewerId", 'kind', kind,
         'outcome', outcome, 'tags', tags, 'restoresId', "restoresId",
         'madeAt', date_part('epoch', coalesce("madeAt", "createdAt")) * 1000) ORDER BY sequence), '[]')
       FROM "Decision" WHERE "drawId" = d.id) AS decisions,
      (SELECT coalesce(json_agg(json_build_object('id', id, 'reviewerId', "reviewerId", 'status', status,
         'askedAt', date_part('epoch', "createdAt") * 1000)), '[]')
       FROM "Referral" WHERE "drawId" = d.id) AS referrals
    FROM "Draw" d WHERE id = ${drawId}::uuid AND "countId" = ${countId}::uuid`;
  return select(sql, ([draw]: DrawRecord[]) => draw);
}

export function isAsked({ referrals }: Pick<DrawRecord, "referrals">): boolean {
  return referrals.some(({ status }) => status === "open");
}

/** Writes the draw's cached state, and its lease: `holderId` keeps or gets it for at least `leaseSeconds`. */
export function updateDraw(draw: DrawRecord, leaseSeconds = 0): Statement {
  const { id, holderId } = draw;
  const resolved = resolveDraw(draw.decisions, draw);
  const { outcome, tags, awaitsSecondReview, check } = resolved;
  const { managerReason } = findDrawState({ ...resolved, isAsked: isAsked(draw) });
  return write(Prisma.sql`
    UPDATE "Draw" SET outcome = ${outcome}::"Outcome", tags = ${tags}::text[],
      "decidedAt" = CASE WHEN ${outcome !== null} THEN coalesce("decidedAt", clock_timestamp()) END,
      "awaitsSecondReview" = ${awaitsSecondReview}, "managerReason" = ${managerReason}::"ManagerReason",
      "checkOutcome" = ${check?.outcome ?? null}::"Outcome", "checkTags" = ${check?.tags ?? []}::text[],
      "leasedToId" = ${holderId}::uuid,
      "leaseExpiresAt" = CASE WHEN ${holderId !== null}
        THEN greatest("leaseExpiresAt", now() + ${leaseSeconds}::int * interval '1 second') END
    WHERE id = ${id}::uuid`);
}

/** Stores the statuses of the draw's questions to the manager. Nearly every draw has none. */
export function updateReferrals({ referrals }: Pick<DrawRecord, "referrals">): Statement | null {
  if (referrals.length === 0) return null;
  return write(Prisma.sql`
    UPDATE "Referral" r SET status = moved.status
    FROM json_populate_recordset(NULL::"Referral", ${JSON.stringify(referrals)}::json) moved
    WHERE r.id = moved.id AND r.status <> moved.status`);
}

export interface NewReferral extends DrawTarget {
  /** A new UUID. Sending it again records nothing more. */
  id: string;
  note: string;
  privileged: boolean;
}

export function insertReferral({ id, drawId, reviewerId, note, privileged }: NewReferral): Statement {
  return write(Prisma.sql`
    INSERT INTO "Referral" (id, "drawId", "reviewerId", note, privileged, "createdAt")
    VALUES (${id}::uuid, ${drawId}::uuid, ${reviewerId}::uuid, ${note}, ${privileged}, clock_timestamp())`);
}

/** Lets a person read and decide the draw, and puts it in its usual place in their queue, or last. */
export function serveDraw({ drawId, reviewerId }: DrawTarget, place: "in order" | "last"): Statement {
  return write(Prisma.sql`
    INSERT INTO "Serving" ("drawId", "reviewerId", "skippedAt")
    VALUES (${drawId}::uuid, ${reviewerId}::uuid, CASE WHEN ${place === "last"} THEN clock_timestamp() END)
    ON CONFLICT ("drawId", "reviewerId") DO UPDATE SET "skippedAt" = excluded."skippedAt"`);
}
