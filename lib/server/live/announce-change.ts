import { Prisma } from "@/generated/prisma/client";
import { chainName } from "@/lib/server/audit/chain-name";
import type { RawQueries } from "@/lib/server/db/queries";

export const CHANGE_CHANNEL = "tallymark_change";

export function buildAnnouncement(countId: string): Prisma.Sql {
  return Prisma.sql`pg_notify(${CHANGE_CHANNEL}, ${chainName({ countId })})`;
}

/** Wakes a count's live pages after a change that records no audit event, such as a lease. */
export async function announceChange(tx: RawQueries, countId: string): Promise<void> {
  await tx.$executeRaw`SELECT ${buildAnnouncement(countId)}`;
}
