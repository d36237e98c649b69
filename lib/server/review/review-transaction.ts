import { direct, type RawQueries } from "@/lib/server/db/direct";
import { createTurns } from "@/lib/server/db/take-turns";

const takeTurn = createTurns();

/**
 * A transaction that will take the count's lock. A count's reviewers wait in line here, not in the database,
 * so that however many they are they leave connections for everyone else.
 */
export function runReviewTransaction<Result>(
  countId: string,
  work: (tx: RawQueries) => Promise<Result>,
): Promise<Result> {
  return takeTurn(countId, () => direct.$transaction(work));
}
