import type { Transaction } from "@/lib/server/db/prisma/client";
import { CHANGE_CHANNEL } from "@/lib/server/live/announce-change";

export const ACCESS_CHANGE = "access";

/** Makes every open stream, in every web process, check its listener again when this commits. */
export async function announceAccessChange(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SELECT pg_notify(${CHANGE_CHANNEL}, ${ACCESS_CHANGE})`;
}
