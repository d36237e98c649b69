/** A person who leaves gives back the draws that they hold. Their decisions stay. */
import { selectLockedCount } from "@/lib/server/counts/lock-count";
import type { Transaction } from "@/lib/server/db/prisma/client";
import { endLeases } from "@/lib/server/db/sql/review/leases";
import { run } from "@/lib/server/db/sql/statement";
import { runReviewTransaction } from "../review-transaction";

interface LeaveOptions {
  countId: string;
  reviewerId: string;
  /** Lets a page that is only reloading, or another tab, renew the leases before they lapse. */
  graceSeconds: number;
}

/** Draws that a manager assigned to them stay theirs. */
export async function leaveRoom(options: LeaveOptions): Promise<void> {
  await runReviewTransaction(options.countId, (tx) =>
    tx.commit(selectLockedCount(options.countId), endLeases({ ...options, keepsAssigned: true })),
  );
}

export async function leaveMatter(
  tx: Transaction,
  { matterId, userId }: { matterId: string; userId: string },
): Promise<void> {
  const counts = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Count" WHERE "matterId" = ${matterId}::uuid AND status IN ('running', 'paused')
    ORDER BY id FOR NO KEY UPDATE`;
  for (const { id: countId } of counts) {
    await run(tx, endLeases({ countId, reviewerId: userId, graceSeconds: 0, keepsAssigned: false }));
  }
}
