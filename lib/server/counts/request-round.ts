import type { Count } from "@/generated/prisma/client";
import type { Transaction } from "@/lib/server/db/client";
import { enqueueJob } from "@/lib/server/db/enqueue-job";

/** Enough draws to keep a small team busy while the next round is designed. */
const MIN_RESERVE = 5;

interface Queue {
  waiting: number;
  reviewers: number;
  rounds: number;
  isRequested: boolean;
}

async function readQueue(tx: Transaction, countId: string, key: string): Promise<Queue> {
  const [queue] = await tx.$queryRaw<Queue[]>`
    SELECT count(*) FILTER (WHERE "leasedToId" IS NULL)::int AS waiting,
           count(DISTINCT "leasedToId") FILTER (WHERE "leaseExpiresAt" > now())::int AS reviewers,
           (SELECT count(*)::int FROM "Round" WHERE "countId" = ${countId}::uuid) AS rounds,
           EXISTS (SELECT FROM graphile_worker.jobs WHERE key = ${key}) AS "isRequested"
    FROM "Draw" WHERE "countId" = ${countId}::uuid AND outcome IS NULL`;
  return queue;
}

/**
 * Asks the worker for the next round if one may be due. Call it after handing out or deciding draws;
 * `starved` says that a reviewer asked for a draw and none could be given to them.
 */
export async function requestRound(
  tx: Transaction,
  count: Pick<Count, "id" | "status" | "fullyDrawn" | "designError">,
  { starved = false }: { starved?: boolean } = {},
): Promise<void> {
  if (count.status !== "running" || count.fullyDrawn || count.designError) return;
  const key = `draw-round:${count.id}`;
  const { waiting, reviewers, rounds, isRequested } = await readQueue(tx, count.id, key);
  // A later round learns from more labels, so it is drawn only when the queue is about to run dry.
  if (!starved && waiting > Math.max(MIN_RESERVE, 2 * reviewers)) return;
  // While draws remain, the lease of each will ask again should the job in hand turn out stale.
  if (!starved && isRequested && waiting > 0) return;
  await enqueueJob(tx, {
    task: "draw-round",
    payload: { countId: count.id, round: rounds + 1 },
    key,
  });
}
