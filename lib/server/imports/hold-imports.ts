import { chainName } from "@/lib/server/audit/chain-name";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";

/**
 * Call it in the transaction that creates a count. It refuses the count if an import was removed, left out or taken
 * back after `since`, when the choosing of its documents began, and keeps that from happening until the count is in.
 */
export async function holdImports(
  tx: Transaction,
  { matterId, since }: { matterId: string; since: number },
): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock_shared(hashtextextended(${`imports:${matterId}`}, 0))`;
  if ((await countImportChanges(matterId, tx)) === since) return;
  throw new AppError(
    "conflict",
    "An import was removed, left out or taken back just now. Check the population, and start the count again.",
  );
}

/** The other side of `holdImports`. */
export async function waitForStartingCounts(tx: Transaction, matterId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`imports:${matterId}`}, 0))`;
}

export const IMPORT_CHANGES = ["import.removed", "import.left_out", "import.taken_back"];

export function countImportChanges(matterId: string, tx: Transaction = db): Promise<number> {
  return tx.auditEvent.count({ where: { chain: chainName({ matterId }), type: { in: IMPORT_CHANGES } } });
}
