import { z } from "zod";
import type { User } from "@/generated/prisma/client";
import { recordEvent } from "@/lib/server/audit/record-event";
import { announceAccessChange } from "@/lib/server/auth/announce-access-change";
import { accountSchema } from "@/lib/server/auth/schemas";
import { revokeCredentials } from "@/lib/server/auth/sessions";
import { noteSight } from "@/lib/server/counts/note-sight";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { timestampSchema } from "@/lib/server/http/schemas";
import type { Actor } from "@/lib/server/matters/permissions";
import { withdrawInvitations } from "@/lib/server/members/invitations";

export const userSchema = accountSchema.extend({
  isActive: z.boolean(),
  hasPassword: z.boolean(),
  hasSingleSignOn: z.boolean(),
  createdAt: timestampSchema,
});
export type UserSummary = z.infer<typeof userSchema>;

function summarize({ id, name, email, isAdmin, ...user }: User): UserSummary {
  return {
    id,
    name,
    email,
    isAdmin,
    isActive: !user.disabledAt,
    hasPassword: user.passwordHash !== null,
    hasSingleSignOn: user.ssoSubject !== null,
    createdAt: user.createdAt.toISOString(),
  };
}

export async function listUsers(): Promise<UserSummary[]> {
  const users = await db.user.findMany({ where: { isSimulated: false }, orderBy: { email: "asc" } });
  return users.map(summarize);
}

/** Withdraws the links that someone could use to get back what they have just lost. */
async function withdrawLinks(tx: Transaction, actor: Actor, before: User, after: User): Promise<void> {
  const invitedById = before.id;
  const deactivated = after.disabledAt && !before.disabledAt;
  if (deactivated) {
    await revokeCredentials(tx, before.id);
    await withdrawInvitations(tx, actor.id, { invitedById });
  }
  if (before.isAdmin && (deactivated || !after.isAdmin)) {
    await announceAccessChange(tx);
    await tx.accountLink.deleteMany();
    const notManaging = { members: { none: { userId: before.id, role: "manager" as const } } };
    await withdrawInvitations(tx, actor.id, { invitedById, matter: notManaging });
  }
}

interface UpdateUserOptions {
  actor: Actor;
  userId: string;
  isAdmin?: boolean;
  isActive?: boolean;
}

export function updateUser({ actor, userId, isAdmin, isActive }: UpdateUserOptions): Promise<UserSummary> {
  return db.$transaction(async (tx) => {
    // Two admins who demote each other at once must leave one.
    const admins = await tx.$queryRaw<{ id: string }[]>`
      SELECT id FROM "User" WHERE "isAdmin" AND "disabledAt" IS NULL ORDER BY id FOR NO KEY UPDATE`;
    if (!admins.some(({ id }) => id === actor.id)) {
      throw new AppError("forbidden", "You are no longer an admin. Ask one to do this.");
    }
    const before = await tx.user.findUnique({ where: { id: userId, isSimulated: false } });
    if (!before) throw new AppError("not_found", "There is no such account. Check its id.");
    if (before.id === actor.id) {
      throw new AppError("conflict", "You cannot change your own access. Ask another admin.");
    }
    const disabledAt = isActive ? null : isActive === false ? (before.disabledAt ?? new Date()) : undefined;
    const after = await tx.user.update({ where: { id: userId }, data: { isAdmin, disabledAt } });
    await withdrawLinks(tx, actor, before, after);
    if (before.isAdmin && !after.isAdmin) await noteSight(tx, { userId: after.id });

    const [was, is] = [summarize(before), summarize(after)];
    const account = { userId: is.id, email: is.email };
    if (is.isAdmin !== was.isAdmin) {
      const data = { ...account, isAdmin: is.isAdmin };
      await recordEvent(tx, { actorId: actor.id, type: "user.admin_changed", data });
    }
    if (is.isActive !== was.isActive) {
      const data = { ...account, isActive: is.isActive };
      await recordEvent(tx, { actorId: actor.id, type: "user.active_changed", data });
    }
    return is;
  });
}
