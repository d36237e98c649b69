import { prepared, type PreparedTransaction } from "@/lib/server/db/sql/prepared";
import { AppError } from "@/lib/server/errors/app-error";
import { runReviewTransaction } from "./review-transaction";

/**
 * Runs a decision's transaction, and returns once the decision is on disk. A count's decisions queue for one
 * lock, so the wait for the disk comes after the commit that frees it, and many decisions share one flush.
 */
export async function commitDecision<Result>(
  { id, countId }: { id: string; countId: string },
  work: (tx: PreparedTransaction) => Promise<Result>,
): Promise<Result> {
  const [, result] = await runReviewTransaction(countId, (tx) =>
    Promise.all([tx.$executeRaw`SET LOCAL synchronous_commit = off`, work(tx)]),
  );
  // A row lock is logged, so this statement's own commit flushes the log up to it. It finds no row if a crash came first.
  const stored = await prepared.$executeRaw`SELECT FROM "Decision" WHERE id = ${id}::uuid FOR KEY SHARE`;
  if (stored === 0)
    throw new AppError(
      "unavailable",
      "The database restarted before this decision was saved. Send it again.",
    );
  return result;
}
