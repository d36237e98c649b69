import { type Count, Prisma } from "@/generated/prisma/client";
import { type DrawDecision, resolveDraw } from "@/lib/record/resolve-draw";
import type { RawQueries } from "@/lib/server/db/queries";
import { AppError } from "@/lib/server/errors/app-error";

export interface DrawTarget {
  countId: string;
  drawId: string;
  /** Who acts: a reviewer, or a case manager. */
  reviewerId: string;
}

export interface DrawRecord {
  id: string;
  /** Chosen for a second review, and not waived. */
  secondReview: boolean;
  /** Who holds a lease that has not lapsed. */
  holderId: string | null;
  /** Whether it was ever handed to the person who acts. */
  served: boolean;
  decisions: (DrawDecision & { id: string })[];
  referrals: { reviewerId: string; status: "open" | "answered" }[];
}

export function noSuchDraw(): AppError {
  return new AppError(
    "not_found",
    "There is no such draw, or it was never handed to you. Lease a draw first.",
  );
}

/** All that bears on a change to one draw, in one query. Call it under the count's lock. */
export async function loadDraw(
  tx: RawQueries,
  { countId, drawId, reviewerId }: DrawTarget,
): Promise<DrawRecord> {
  const [draw] = await tx.$queryRaw<DrawRecord[]>`
    SELECT id, "secondReview" AND NOT "secondReviewWaived" AS "secondReview",
      CASE WHEN "leaseExpiresAt" > now() THEN "leasedToId" END AS "holderId",
      EXISTS (SELECT FROM "Serving" WHERE "drawId" = d.id AND "reviewerId" = ${reviewerId}::uuid) AS served,
      (SELECT coalesce(json_agg(json_build_object('id', id, 'reviewerId', "reviewerId", 'kind', kind,
         'outcome', outcome, 'tags', tags) ORDER BY sequence), '[]')
       FROM "Decision" WHERE "drawId" = d.id) AS decisions,
      (SELECT coalesce(json_agg(json_build_object('reviewerId', "reviewerId", 'status', status)), '[]')
       FROM "Referral" WHERE "drawId" = d.id AND status <> 'withdrawn') AS referrals
    FROM "Draw" d WHERE id = ${drawId}::uuid AND "countId" = ${countId}::uuid`;
  if (!draw) throw noSuchDraw();
  return draw;
}

export async function loadServedDraw(tx: RawQueries, target: DrawTarget): Promise<DrawRecord> {
  const draw = await loadDraw(tx, target);
  if (!draw.served) throw noSuchDraw();
  return draw;
}

/** Writes the draw's cached state, and its lease: `holderId` keeps or gets it for at least `leaseSeconds`. */
export function buildDrawUpdate(
  { id, decisions, secondReview, referrals, holderId }: DrawRecord,
  leaseSeconds = 0,
): Prisma.Sql {
  const { outcome, tags, dispute, awaitsSecondReview } = resolveDraw(decisions, { secondReview });
  const managerReason = referrals.some(({ status }) => status === "open") ? "asked" : dispute;
  return Prisma.sql`
    UPDATE "Draw" SET outcome = ${outcome}::"Outcome", tags = ${tags}::text[],
      "decidedAt" = CASE WHEN ${outcome !== null} THEN coalesce("decidedAt", clock_timestamp()) END,
      "awaitsSecondReview" = ${awaitsSecondReview}, "managerReason" = ${managerReason}::"ManagerReason",
      "leasedToId" = ${holderId}::uuid,
      "leaseExpiresAt" = CASE WHEN ${holderId !== null}
        THEN greatest("leaseExpiresAt", now() + ${leaseSeconds}::int * interval '1 second') END
    WHERE id = ${id}::uuid`;
}

export async function saveDraw(tx: RawQueries, draw: DrawRecord, leaseSeconds = 0): Promise<void> {
  await tx.$executeRaw(buildDrawUpdate(draw, leaseSeconds));
}

interface ReferralChange {
  from: "open" | "answered";
  to: "open" | "answered" | "withdrawn";
  /** Only this person's questions. */
  reviewerId?: string;
}

/** Moves the draw's questions to the manager from one status to another, and returns them as they now stand. */
export async function moveReferrals(
  tx: RawQueries,
  draw: DrawRecord,
  { from, to, reviewerId }: ReferralChange,
): Promise<DrawRecord["referrals"]> {
  const moved = draw.referrals.filter(
    (referral) => referral.status === from && (!reviewerId || referral.reviewerId === reviewerId),
  );
  if (moved.length === 0) return draw.referrals;
  await tx.$executeRaw`
    UPDATE "Referral" SET status = ${to}::"ReferralStatus"
    WHERE "drawId" = ${draw.id}::uuid AND status = ${from}::"ReferralStatus"
      AND "reviewerId" = coalesce(${reviewerId ?? null}::uuid, "reviewerId")`;
  const others = draw.referrals.filter((referral) => !moved.includes(referral));
  return to === "withdrawn" ? others : [...others, ...moved.map((referral) => ({ ...referral, status: to }))];
}

/** The part of an audit event that says whose chain it goes into. */
export function onCount({ id, matterId }: Pick<Count, "id" | "matterId">): {
  matterId: string;
  countId: string;
} {
  return { matterId, countId: id };
}
