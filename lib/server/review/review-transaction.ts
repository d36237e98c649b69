import { prepared, type PreparedTransaction } from "@/lib/server/db/sql/prepared";
import { createTurns } from "@/lib/server/turns/take-turns";

/** With two, the next transaction is already at the lock when the one before lets go. */
const LINES = 2;

const takeTurn = createTurns();
let requests = 0;

/**
 * A transaction that will take the count's lock. A count's reviewers wait in line here, not in the database,
 * so that however many they are they leave connections for everyone else.
 */
export function runReviewTransaction<Result>(
  countId: string,
  work: (tx: PreparedTransaction) => Promise<Result>,
): Promise<Result> {
  return takeTurn(`${countId}/${requests++ % LINES}`, () => prepared.$transaction(work));
}
