import { type Count, Prisma } from "@/generated/prisma/client";
import type { RawQueries } from "@/lib/server/db/queries";
import { enqueueJob } from "@/lib/server/queue/enqueue-job";

/** Enough draws to keep a small team busy while the next round is designed. */
const MIN_RESERVE = 5;

/** How far a count's open draws will last. */
export interface Supply {
  /** Open draws that nobody holds. */
  waiting: number;
  /** People who hold an open draw. */
  reviewers: number;
  rounds: number;
}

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
  /** If the caller has just measured it. */
  supply?: Supply;
}

/** Asks the worker for the next round if one may be due. Call it after handing out or deciding draws. */
export async function requestRound(
  tx: RawQueries,
  count: Pick<Count, "id" | "status" | "fullyDrawn" | "designError">,
  { starved = false, supply }: RequestOptions = {},
): Promise<void> {
  if (count.status !== "running" || count.fullyDrawn || count.designError) return;
  const { waiting, reviewers, rounds } = supply ?? (await measureSupply(tx, count.id));
  // A later round learns from more labels, so it is drawn only when the queue is about to run dry.
  if (!starved && waiting > Math.max(MIN_RESERVE, 2 * reviewers)) return;
  const key = `draw-round:${count.id}`;
  // While draws remain, the lease of each will ask again should the job in hand turn out stale.
  if (!starved && waiting > 0 && (await tx.$executeRaw`SELECT FROM graphile_worker.jobs WHERE key = ${key}`))
    return;
  await enqueueJob(tx, { task: "draw-round", payload: { countId: count.id, round: rounds + 1 }, key });
}
