import { z } from "zod";
import { loadCountState } from "@/lib/server/counts/load-count-state";
import { hasEnded } from "@/lib/server/counts/lock-count";
import { outstandingSchema } from "@/lib/server/counts/schemas";
import { db } from "@/lib/server/db/prisma/client";
import { countOutstanding } from "@/lib/server/counts/progress/count-outstanding";
import { loadDisputes } from "@/lib/server/review/manager/load-disputes";
import { disputeSchema } from "@/lib/server/review/schemas";

/** The counts are always whole; the lists stop here. */
const MAX_LISTED = 200;

const personSchema = z.object({ id: z.uuid(), name: z.string() });
const listedDrawSchema = z.object({ drawId: z.uuid(), externalId: z.string() });

export const queuesSchema = z.object({
  hasEnded: z.boolean(),
  outstanding: outstandingSchema,
  managerQueue: z.array(listedDrawSchema.extend(disputeSchema.shape)),
  strata: z
    .array(
      z.object({
        round: z.int(),
        stratum: z.int(),
        name: z.string().nullable(),
        drawn: z.int(),
        open: z.int().describe("Draws that wait for a first or a second review."),
        holders: z.array(z.string()),
        draws: z.array(
          listedDrawSchema.extend({ isSecondReview: z.boolean(), holder: personSchema.nullable() }),
        ),
      }),
    )
    .describe("Only the strata with something open."),
  reviewers: z.array(personSchema),
});
export type QueuesView = z.infer<typeof queuesSchema>;

interface UnsettledDraw {
  drawId: string;
  externalId: string;
  round: number;
  stratum: number;
  isSecondReview: boolean;
  isWithManager: boolean;
  holder: z.infer<typeof personSchema> | null;
}

function listUnsettledDraws(countId: string): Promise<UnsettledDraw[]> {
  return db.$queryRaw`
    SELECT d.id AS "drawId", document."externalId", d.round, d.stratum, d."awaitsSecondReview" AS "isSecondReview",
           d."managerReason" IS NOT NULL AS "isWithManager",
           CASE WHEN u.id IS NOT NULL THEN json_build_object('id', u.id, 'name', u.name) END AS holder
    FROM "Draw" d JOIN "Document" document ON document.id = d."documentId"
    LEFT JOIN "User" u ON u.id = d."leasedToId" AND d."leaseExpiresAt" > now()
    WHERE d."countId" = ${countId}::uuid
      AND (d.outcome IS NULL OR d."awaitsSecondReview" OR d."managerReason" IS NOT NULL)
    ORDER BY u.id IS NULL, d.position`;
}

/** What is unsettled in a count: the manager's own queue, and each stratum's open draws with who holds them. */
export async function getQueues(countId: string): Promise<QueuesView> {
  const count = await db.count.findUniqueOrThrow({ where: { id: countId } });
  const [{ rounds }, unsettled, outstanding, reviewers] = await Promise.all([
    loadCountState(db, count),
    listUnsettledDraws(countId),
    countOutstanding(db, countId),
    db.user.findMany({
      where: { memberships: { some: { matterId: count.matterId, role: { not: "observer" } } } },
      select: { id: true, name: true },
      orderBy: { name: "asc" },
    }),
  ]);
  const withManager = unsettled.filter(({ isWithManager }) => isWithManager).slice(0, MAX_LISTED);
  const disputes = await loadDisputes(withManager.map(({ drawId }) => drawId));
  const strata = rounds.flatMap((round) => {
    const openInRound = unsettled.filter((draw) => draw.round === round.number && !draw.isWithManager);
    return round.strata.flatMap(({ name = null }, stratum) => {
      const open = openInRound.filter((draw) => draw.stratum === stratum);
      if (open.length === 0) return [];
      return {
        round: round.number,
        stratum,
        name,
        drawn: round.draws.filter((draw) => draw.stratum === stratum).length,
        open: open.length,
        holders: [...new Set(open.flatMap(({ holder }) => holder?.name ?? []))].sort(),
        draws: open.slice(0, MAX_LISTED),
      };
    });
  });
  return {
    hasEnded: hasEnded(count),
    outstanding,
    managerQueue: withManager.flatMap(({ drawId, externalId }) => {
      const dispute = disputes.get(drawId);
      return dispute ? { drawId, externalId, ...dispute } : [];
    }),
    strata,
    reviewers,
  };
}
