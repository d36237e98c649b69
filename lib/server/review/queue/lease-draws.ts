import type { Count } from "@/generated/prisma/client";
import { lockCount } from "@/lib/server/counts/lock-count";
import { requestRound, type Supply } from "@/lib/server/counts/rounds/request-round";
import type { RawQueries } from "@/lib/server/db/queries";
import { prepared } from "@/lib/server/db/sql/prepared";
import { runReviewTransaction } from "../review-transaction";
import type { HandState, QueueScope } from "../schemas";
import { type LeaseOptions, type Taken, takeDraws } from "../take-draws";

export interface Lease {
  count: Count;
  state: HandState;
  /** In the order to review them. */
  draws: { drawId: string; documentId: number }[];
  /** Left out when the count is not handing out draws. */
  supply?: Supply;
}

/** Any narrower queue is for case managers: choosing a stratum would tell a reviewer the stratum. */
export function isWholeQueue({ queue, round, stratum }: Partial<QueueScope>): boolean {
  return queue !== "manager" && round === undefined && stratum === undefined;
}

/** Outside the manager's queue this ignores disputes, which would tell a reviewer of a colleague's call. */
function explainEmptyHand(count: Count, scope: Partial<QueueScope>, { left, hasOpen }: Taken): HandState {
  if (scope.queue === "manager") return left.withManager > 0 ? "with_colleagues" : "done";
  if (!count.fullyDrawn && scope.round === undefined) {
    if (count.designError) return "design_failed";
    if (!hasOpen) return "preparing";
  }
  if (left.unreviewed > left.asked) return "with_colleagues";
  return left.asked > 0 ? "with_manager" : "done";
}

/**
 * The caller holds the count's lock, which is what keeps two people from getting the same draw. It starts its
 * one statement at once, so the caller may send the commit right behind it.
 */
export async function leaseWithinLock(tx: RawQueries, count: Count, options: LeaseOptions): Promise<Lease> {
  // A pause is often called in order to rule on disputes, so the manager's queue stays open.
  if (count.status !== "running" && !(count.status === "paused" && options.queue === "manager")) {
    return { count, state: count.status, draws: [] };
  }
  const taken = await takeDraws(tx, options);
  const { draws, supply } = taken;
  return {
    count,
    draws,
    supply,
    state: draws.length > 0 ? "reviewing" : explainEmptyHand(count, options, taken),
  };
}

/**
 * Follows a lease's transaction, to keep the count's lock short. Should the process die in between, its
 * client repeats the request, and every later lease asks again.
 */
export function replenishQueue({ count, draws, supply }: Lease, scope: Partial<QueueScope>): Promise<void> {
  return requestRound(prepared, count, { supply, starved: isWholeQueue(scope) && draws.length === 0 });
}

/** Hands a reviewer their next draws. Asking again renews the same ones. */
export async function leaseDraws(options: LeaseOptions): Promise<Lease> {
  const lease = await runReviewTransaction(options.countId, async (tx) => {
    const count = await lockCount(tx, options.countId);
    return (await Promise.all([leaseWithinLock(tx, count, options), tx.commit()]))[0];
  });
  await replenishQueue(lease, options);
  return lease;
}
