import type { Transaction } from "@/lib/server/db/client";

/** Puts the changes to a matter's members and invitations into one order. */
export async function lockMembers(tx: Transaction, matterId: string): Promise<void> {
  await tx.$executeRaw`SELECT FROM "Matter" WHERE id = ${matterId}::uuid FOR NO KEY UPDATE`;
}
