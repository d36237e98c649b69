import { recordEvent } from "@/lib/server/audit/record-event";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import type { Actor } from "@/lib/server/matters/permissions";
import { forgetAttempts } from "./limit-attempts";
import { hashPassword } from "./password";
import { ACTOR_FIELDS } from "./schemas";
import { createSecretToken, hashToken, hoursFromNow } from "./secret-token";
import { revokeCredentials } from "./sessions";

const RESET_LINK_HOURS = 24;

export const DEAD_RESET_LINK =
  "This reset link is incomplete, has expired or was used. Ask an admin for a new one.";

interface ResetLinkOptions {
  /** Null for the command line. */
  actorId: string | null;
  account: { id: string } | { email: string };
}

/** A one-time link that sets a user's password. It replaces any earlier one. */
export function createResetLink({
  actorId,
  account,
}: ResetLinkOptions): Promise<{ path: string; expiresAt: Date }> {
  return db.$transaction(async (tx) => {
    const user = await tx.user.findUnique({ where: { ...account, isSimulated: false } });
    if (!user) throw new AppError("not_found", "There is no such account. Check the address or id.");
    if (user.disabledAt) {
      throw new AppError("conflict", "This account is deactivated. Reactivate it on the Admin page first.");
    }
    const { token, tokenHash } = createSecretToken();
    const expiresAt = hoursFromNow(RESET_LINK_HOURS);
    await tx.accountLink.deleteMany({ where: { userId: user.id } });
    await tx.accountLink.create({ data: { userId: user.id, tokenHash, expiresAt } });
    await recordEvent(tx, {
      actorId,
      type: "password.reset_link_created",
      data: { userId: user.id, email: user.email },
    });
    return { path: `/reset-password?token=${token}`, expiresAt };
  });
}

export function findResetAccount(token: string): Promise<Actor | null> {
  return db.user.findFirst({
    where: { accountLinks: { some: { tokenHash: hashToken(token), expiresAt: { gt: new Date() } } } },
    select: ACTOR_FIELDS,
  });
}

/** Whoever knew the old password may have made sessions and tokens with it, so they all end. */
export async function replacePassword(
  tx: Transaction,
  { id, email }: Actor,
  passwordHash: string,
  type: "password.changed" | "password.reset",
): Promise<void> {
  await tx.user.update({ where: { id }, data: { passwordHash } });
  await revokeCredentials(tx, id);
  await recordEvent(tx, { actorId: id, type, data: { userId: id, email } });
}

export async function resetPassword({
  token,
  password,
}: {
  token: string;
  password: string;
}): Promise<Actor> {
  const account = await findResetAccount(token);
  if (!account) throw new AppError("gone", DEAD_RESET_LINK);
  const passwordHash = await hashPassword(password);
  await db.$transaction(async (tx) => {
    const { count } = await tx.accountLink.deleteMany({ where: { tokenHash: hashToken(token) } });
    if (count === 0) throw new AppError("gone", DEAD_RESET_LINK);
    await replacePassword(tx, account, passwordHash, "password.reset");
  });
  await forgetAttempts(account.email);
  return account;
}
