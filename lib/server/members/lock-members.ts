import type { Transaction } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import type { MatterAccess } from "@/lib/server/matters/permissions";

/** Puts the changes to a matter's members and invitations into one order. */
export async function lockMembers(tx: Transaction, matterId: string): Promise<void> {
  await tx.$executeRaw`SELECT FROM "Matter" WHERE id = ${matterId}::uuid FOR NO KEY UPDATE`;
}

/** Checks the caller again under the lock, or a manager who is being removed could let themself back in. */
export async function lockMembersAsManager(
  tx: Transaction,
  { actor, matterId }: MatterAccess,
): Promise<void> {
  await lockMembers(tx, matterId);
  const member = await tx.member.findUnique({ where: { matterId_userId: { matterId, userId: actor.id } } });
  if (member ? member.role === "manager" : actor.isAdmin) return;
  throw new AppError("forbidden", "You are no longer a case manager of this matter. Ask one to do this.");
}
