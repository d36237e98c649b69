import { db, type Transaction } from "@/lib/server/db/client";
import { AppError } from "@/lib/server/errors/app-error";

/**
 * Runs a decision's transaction, and returns once the decision is on disk. A count's decisions queue for one
 * lock, so the wait for the disk comes after the commit that frees it, and many decisions share one flush.
 */
export async function commitDecision<Result>(
  decisionId: string,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  const result = await db.$transaction(async (tx) => {
    await tx.$executeRaw`SET LOCAL synchronous_commit = off`;
    return work(tx);
  });
  // A row lock is logged, so this statement's own commit flushes the log up to it. It finds no row if a crash came first.
  const stored = await db.$executeRaw`SELECT FROM "Decision" WHERE id = ${decisionId}::uuid FOR KEY SHARE`;
  if (stored === 0)
    throw new AppError(
      "unavailable",
      "The database restarted before this decision was saved. Send it again.",
    );
  return result;
}
