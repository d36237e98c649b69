import { type Count, Prisma } from "@/generated/prisma/client";
import type { RawQueries } from "@/lib/server/db/queries";
import { run, select, type Statement } from "@/lib/server/db/sql/statement";
import { AppError } from "@/lib/server/errors/app-error";

export function noSuchCount(): AppError {
  return new AppError("not_found", "This count no longer exists. Go back to its matter.");
}

/** Every change to a count or its decisions takes this lock first, so changes fall into one order. */
export function selectLockedCount(countId: string): Statement<Count> {
  const sql = Prisma.sql`SELECT * FROM "Count" WHERE id = ${countId}::uuid FOR NO KEY UPDATE`;
  return select(sql, ([count]: Count[]) => {
    if (!count) throw noSuchCount();
    return count;
  });
}

export function lockCount(tx: RawQueries, countId: string): Promise<Count> {
  return run(tx, selectLockedCount(countId));
}

export function hasEnded({ status }: Pick<Count, "status">): boolean {
  return status === "final" || status === "abandoned";
}

export function refuseIfEnded(count: Pick<Count, "status">): void {
  if (hasEnded(count)) {
    throw new AppError(
      "conflict",
      `This count is ${count.status} and can no longer change. Start a new count instead.`,
    );
  }
}

/** Locks a count that may still change. */
export async function lockOpenCount(tx: RawQueries, countId: string): Promise<Count> {
  const count = await lockCount(tx, countId);
  refuseIfEnded(count);
  return count;
}
