import { type Count, Prisma } from "@/generated/prisma/client";
import { isRoundDue, type Supply } from "@/lib/sampling/round-due";
import { chainName } from "@/lib/server/audit/chain-name";
import type { RawQueries } from "@/lib/server/db/queries";
import { enqueueJob } from "@/lib/server/queue/enqueue-job";
import { readPlan } from "../load-count-state";
import { namePostponed } from "./postpone-round";

export type { Supply };

/** The most that a round may take: 3 s for a million documents. */
const DESIGN_SECONDS_PER_DOCUMENT = 3e-6;
/** The documents that even the fastest team holds outlast a round that takes less. */
const SECONDS_IN_HAND = 0.25;

/** Selects a `Supply` from `draws`, which must have the count's open ones. */
export function selectSupply(countId: string, draws: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`
    SELECT coalesce(sum(draws) FILTER (WHERE "leasedToId" IS NULL), 0)::int AS waiting,
           count(*) FILTER (WHERE held > 0)::int AS reviewers,
           count(*) FILTER (WHERE held = 1)::int AS "onLast",
           (SELECT count(*)::int FROM "Round" WHERE "countId" = ${countId}::uuid) AS rounds
    FROM (
      SELECT "leasedToId", count(*) AS draws, count("leasedToId") FILTER (WHERE "leaseExpiresAt" > now()) AS held
      FROM ${draws} AS open WHERE "countId" = ${countId}::uuid AND outcome IS NULL GROUP BY "leasedToId"
    ) AS hands`;
}

async function measureSupply(tx: RawQueries, countId: string): Promise<Supply> {
  const [supply] = await tx.$queryRaw<Supply[]>(selectSupply(countId, Prisma.sql`"Draw"`));
  return supply;
}

/** Whether the team, at its pace of the last moments, would use up the waiting draws before a round is designed. */
async function isOutpaced(
  tx: RawQueries,
  { id, populationSize }: Pick<Count, "id" | "populationSize">,
  { waiting, reviewers }: Supply,
): Promise<boolean> {
  const seconds = DESIGN_SECONDS_PER_DOCUMENT * populationSize;
  if (seconds < SECONDS_IN_HAND || waiting > 2 * reviewers) return false;
  // Nearly all of a busy count's events are decisions.
  const isRecent = await tx.$executeRaw`
    SELECT FROM (
      SELECT at FROM "AuditEvent" WHERE chain = ${chainName({ countId: id })}
      ORDER BY sequence DESC OFFSET ${Math.max(0, waiting - 1)}::int LIMIT 1) AS event
    WHERE at > now() - ${seconds}::float8 * interval '1 second'`;
  return isRecent > 0;
}

interface RequestOptions {
  /** A reviewer asked for a draw, and none could be given to them. */
  starved?: boolean;
  /** If the caller has just measured it, in a transaction that has ended. */
  supply?: Supply;
}

/** Asks the worker for the next round if one may be due. Call it after handing out or deciding draws. */
export async function requestRound(
  tx: RawQueries,
  count: Pick<Count, "id" | "plan" | "populationSize" | "status" | "fullyDrawn" | "designError">,
  { starved = false, supply }: RequestOptions = {},
): Promise<void> {
  if (count.status !== "running" || count.fullyDrawn || count.designError) return;
  const left = supply ?? (await measureSupply(tx, count.id));
  if (!starved && !isRoundDue(readPlan(count), left) && !(await isOutpaced(tx, count, left))) return;
  const request = { countId: count.id, round: left.rounds + 1 };
  const key = `draw-round:${count.id}`;
  // While draws remain, the lease or the decision of each will ask again should the job in hand turn out stale.
  const anyWillDo = !starved && left.waiting + left.reviewers > 0;
  // A postponed request that has yet to run will see all that is committed by now.
  const isAsked = await tx.$executeRaw`
    SELECT FROM graphile_worker.jobs WHERE key IN (${key}, ${namePostponed(request)})
      AND (${anyWillDo} OR (${supply !== undefined} AND key <> ${key} AND locked_at IS NULL))`;
  if (!isAsked) await enqueueJob(tx, { task: "draw-round", payload: { ...request }, key });
}
