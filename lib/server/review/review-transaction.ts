import type { Count } from "@/generated/prisma/client";
import { type ChainEnd, selectChainEnd } from "@/lib/server/audit/record-event";
import { selectLockedCount } from "@/lib/server/counts/lock-count";
import { prepared, type PreparedTransaction } from "@/lib/server/db/sql/prepared";
import { type DrawRecord, type DrawTarget, selectDraw } from "@/lib/server/db/sql/review/draws";
import type { Statement } from "@/lib/server/db/sql/statement";
import { AppError } from "@/lib/server/errors/app-error";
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
  const askedAt = Date.now();
  return takeTurn(`${countId}/${requests++ % LINES}`, () => prepared.$transaction(work, askedAt));
}

export function noSuchDraw(): AppError {
  return new AppError(
    "not_found",
    "There is no such draw, or it was never handed to you. Lease a draw first.",
  );
}

export interface LockedDraw {
  count: Count;
  draw: DrawRecord;
  chainEnd: ChainEnd;
}

interface LockOptions {
  /** A case manager's action needs no lease. */
  asManager?: boolean;
  first?: Statement;
}

/** Locks the count and reads the draw, in one round trip, because colleagues wait for the lock meanwhile. */
export async function lockDraw(
  tx: PreparedTransaction,
  target: DrawTarget,
  { asManager = false, first }: LockOptions,
): Promise<LockedDraw> {
  const [, count, draw, chainEnd] = await tx.batch(
    first,
    selectLockedCount(target.countId),
    selectDraw(target),
    selectChainEnd({ countId: target.countId }),
  );
  if (!draw || !(draw.served || asManager)) throw noSuchDraw();
  return { count, draw, chainEnd };
}
