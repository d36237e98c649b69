import type { Transaction } from "@/lib/server/db/client";

export const CHANGE_CHANNEL = "tallymark_change";

/** Wakes a count's live pages after a change that records no audit event, such as a lease. */
export async function announceChange(tx: Transaction, countId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_notify(${CHANGE_CHANNEL}, ${`count:${countId}`})`;
}
