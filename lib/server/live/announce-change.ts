import type { RawQueries } from "@/lib/server/db/direct";

export const CHANGE_CHANNEL = "tallymark_change";

/** Wakes a count's live pages after a change that records no audit event, such as a lease. */
export async function announceChange(tx: RawQueries, countId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_notify(${CHANGE_CHANNEL}, ${`count:${countId}`})`;
}
