import type { Count } from "@/generated/prisma/client";
import { selectLockedCount } from "@/lib/server/counts/lock-count";
import { requestRound, type Supply } from "@/lib/server/counts/rounds/request-round";
import { prepared } from "@/lib/server/db/sql/prepared";
import { type LeaseOptions, type Queue, type Taken, takeDraws } from "@/lib/server/db/sql/review/leases";
import type { Statement } from "@/lib/server/db/sql/statement";
import { AppError } from "@/lib/server/errors/app-error";
import { can, type MatterAccess, type Role } from "@/lib/server/matters/permissions";
import { showHand } from "../documents/show-hand";
import { runReviewTransaction } from "../review-transaction";
import type { Hand, HandState, LeaseRequest, QueueScope } from "../schemas";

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

export function checkScope(role: Role, scope: QueueScope): void {
  if (!isWholeQueue(scope) && !can(role, "matter:manage")) {
    throw new AppError(
      "forbidden",
      "Only a case manager can choose a round, a stratum or the manager's queue. Ask for the ordinary queue.",
    );
  }
}

/** The queue that serves this person now, or why none does. */
function chooseQueue(
  count: Count,
  { queue, reviewerId }: LeaseOptions,
): { queue: Queue } | { state: HandState } {
  // A pause is often called in order to rule on disputes, so the manager's queue stays open.
  if (queue === "manager" && count.status === "paused") return { queue };
  if (count.status !== "running") return { state: count.status };
  if (queue === "manager") return { queue };
  const isChecker = count.checkerIds.includes(reviewerId);
  if (count.checksWaived && count.checkDesign) return { state: "done" };
  if (count.checkDesign) return isChecker ? { queue: "checks" } : { state: "with_checkers" };
  return isChecker ? { state: "checks_to_come" } : { queue: "review" };
}

/** Outside the manager's queue this ignores disputes, which would tell a reviewer of a colleague's call. */
function explainEmptyHand(count: Count, scope: Partial<QueueScope>, { left, hasOpen }: Taken): HandState {
  if (scope.queue === "manager") return left.withManager > 0 ? "with_colleagues" : "done";
  if (count.checkDesign) return left.checks > 0 ? "with_checkers" : "done";
  if (!count.fullyDrawn && scope.round === undefined) {
    if (count.designError) return "design_failed";
    if (!hasOpen) return "preparing";
  }
  if (left.unreviewed > left.asked) return "with_colleagues";
  return left.asked > 0 ? "with_manager" : "done";
}

/** A lease, ready to go behind other statements. The count's lock is what keeps two people from getting one draw. */
export function planLease(
  count: Count,
  options: LeaseOptions,
): { statement?: Statement<Taken>; conclude: (taken: Taken | undefined) => Lease } {
  const chosen = chooseQueue(count, options);
  if ("state" in chosen) return { conclude: () => ({ count, state: chosen.state, draws: [] }) };
  return {
    statement: takeDraws(chosen.queue, options),
    conclude(taken) {
      const { draws, supply } = taken!;
      return {
        count,
        draws,
        supply,
        state: draws.length > 0 ? "reviewing" : explainEmptyHand(count, options, taken!),
      };
    },
  };
}

/**
 * Follows a lease's transaction, to keep the count's lock short. Should the process die in between, its
 * client repeats the request, and every later lease asks again.
 */
export function replenishQueue({ count, draws, supply }: Lease, scope: Partial<QueueScope>): Promise<void> {
  // A checker who waits for the checks is not short of work.
  const starved = supply !== undefined && isWholeQueue(scope) && draws.length === 0;
  return requestRound(prepared, count, { supply, starved });
}

/** Hands a person their next draws. Asking again renews the same ones. */
export async function leaseDraws(options: LeaseOptions): Promise<Lease> {
  const lease = await runReviewTransaction(options.countId, async (tx) => {
    const [count] = await tx.batch(selectLockedCount(options.countId));
    const { statement, conclude } = planLease(count, options);
    const [taken] = await tx.commit(statement);
    return conclude(taken);
  });
  await replenishQueue(lease, options);
  return lease;
}

/** The same for the person asking, with the documents. */
export async function answerLease(
  { actor, role }: MatterAccess,
  countId: string,
  request: LeaseRequest,
): Promise<Hand> {
  checkScope(role, request);
  return showHand(await leaseDraws({ ...request, countId, reviewerId: actor.id }), request);
}
