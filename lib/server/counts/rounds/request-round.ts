import { type Count, Prisma } from "@/generated/prisma/client";
import { isRoundDue, type Supply } from "@/lib/sampling/round-due";
import type { RawQueries } from "@/lib/server/db/queries";
import { enqueueJob } from "@/lib/server/queue/enqueue-job";
import { readPlan } from "../load-count-state";
import { namePostponed } from "./postpone-round";

export type { Supply };

/** Selects a `Supply` from `draws`, which must have the count's open ones. */
export function selectSupply(countId: string, draws: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`
    SELECT count(*) FILTER (WHERE "leasedToId" IS NULL)::int AS waiting,
           count(DISTINCT "leasedToId") FILTER (WHERE "leaseExpiresAt" > now())::int AS reviewers,
           (SELECT count(*)::int FROM "Round" WHERE "countId" = ${countId}::uuid) AS rounds
    FROM ${draws} AS draws WHERE "countId" = ${countId}::uuid AND outcome IS NULL`;
}

async function measureSupply(tx: RawQueries, countId: string): Promise<Supply> {
  const [supply] = await tx.$queryRaw<Supply[]>(selectSupply(countId, Prisma.sql`"Draw"`));
  return supply;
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
  count: Pick<Count, "id" | "plan" | "status" | "fullyDrawn" | "designError">,
  { starved = false, supply }: RequestOptions = {},
): Promise<void> {
  if (count.status !== "running" || count.fullyDrawn || count.designError) return;
  const left = supply ?? (await measureSupply(tx, count.id));
  if (!starved && !isRoundDue(readPlan(count), left)) return;
  const request = { countId: count.id, round: left.rounds + 1 };
  const key = `draw-round:${count.id}`;
  // While draws remain, the lease of each will ask again should the job in hand turn out stale.
  const anyWillDo = !starved && left.waiting > 0;
  // A postponed request that has yet to run will see all that is committed by now.
  const isAsked = await tx.$executeRaw`
    SELECT FROM graphile_worker.jobs WHERE key IN (${key}, ${namePostponed(request)})
      AND (${anyWillDo} OR (${supply !== undefined} AND key <> ${key} AND locked_at IS NULL))`;
  if (!isAsked) await enqueueJob(tx, { task: "draw-round", payload: { ...request }, key });
}
