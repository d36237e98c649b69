import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import type { Actor } from "@/lib/server/matters/permissions";
import { limitAttempts } from "./limit-attempts";
import { hashPassword, verifyPassword } from "./password";
import { replacePassword } from "./reset-password";

export async function renameAccount({ actor, name }: { actor: Actor; name: string }): Promise<Actor> {
  const { id, email } = actor;
  await db.$transaction(async (tx) => {
    await tx.user.update({ where: { id }, data: { name } });
    await recordEvent(tx, { actorId: id, type: "user.renamed", data: { userId: id, email, name } });
  });
  return { ...actor, name };
}

export async function hasPassword({ id }: Actor): Promise<boolean> {
  return (await db.user.count({ where: { id, passwordHash: { not: null } } })) > 0;
}

interface ChangePasswordOptions {
  actor: Actor;
  currentPassword: string;
  password: string;
}

export async function changePassword({
  actor,
  currentPassword,
  password,
}: ChangePasswordOptions): Promise<void> {
  const { passwordHash } = await db.user.findUniqueOrThrow({ where: { id: actor.id } });
  if (!(await limitAttempts({ email: actor.email }, () => verifyPassword(currentPassword, passwordHash)))) {
    throw new AppError(
      "invalid",
      "Your current password is wrong. Try again, or ask an admin for a reset link.",
    );
  }
  const newHash = await hashPassword(password);
  await db.$transaction((tx) => replacePassword(tx, actor, newHash, "password.changed"));
}
