import type { Count } from "@/generated/prisma/client";
import type { Transaction } from "@/lib/server/db/client";
import { enqueueJob } from "@/lib/server/db/enqueue-job";

/** Enough draws to keep a small team busy while the next round is designed. */
const MIN_RESERVE = 5;

/** A later round learns from more labels, so it is drawn only when the queue is about to run dry. */
async function isQueueLow(tx: Transaction, countId: string): Promise<boolean> {
  const [{ waiting, reviewers }] = await tx.$queryRaw<{ waiting: number; reviewers: number }[]>`
    SELECT count(*) FILTER (WHERE "leasedToId" IS NULL)::int AS waiting,
           count(DISTINCT "leasedToId") FILTER (WHERE "leaseExpiresAt" > now())::int AS reviewers
    FROM "Draw" WHERE "countId" = ${countId}::uuid AND outcome IS NULL`;
  return waiting <= Math.max(MIN_RESERVE, 2 * reviewers);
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
  if (!starved && !(await isQueueLow(tx, count.id))) return;
  const round = (await tx.round.count({ where: { countId: count.id } })) + 1;
  await enqueueJob(tx, {
    task: "draw-round",
    payload: { countId: count.id, round },
    key: `draw-round:${count.id}`,
  });
}
