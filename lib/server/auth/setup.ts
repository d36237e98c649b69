import { recordEvent } from "@/lib/server/audit/record-event";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import type { Actor } from "@/lib/server/matters/permissions";
import { hashPassword } from "./password";
import { ACTOR_FIELDS } from "./schemas";
import { createSecretToken, hashToken, hoursFromNow } from "./secret-token";

const SETUP_LINK_HOURS = 7 * 24;

export async function hasAdmin(tx: Transaction = db): Promise<boolean> {
  return (await tx.user.count({ where: { isAdmin: true } })) > 0;
}

/** The path of a link that creates the first admin, or null once there is one. */
export async function createSetupLink(): Promise<string | null> {
  if (await hasAdmin()) return null;
  const { token, tokenHash } = createSecretToken();
  await db.accountLink.create({ data: { tokenHash, expiresAt: hoursFromNow(SETUP_LINK_HOURS) } });
  return `/setup?token=${token}`;
}

export async function isSetupToken(token: string): Promise<boolean> {
  const where = { tokenHash: hashToken(token), userId: null, expiresAt: { gt: new Date() } };
  return (await db.accountLink.count({ where })) > 0;
}

interface FirstAdminOptions {
  token: string;
  name: string;
  email: string;
  password: string;
}

export async function createFirstAdmin({ token, name, email, password }: FirstAdminOptions): Promise<Actor> {
  const spent = new AppError(
    "gone",
    "This set-up link is wrong, has expired or was used. Sign in, or restart Tallymark for a new link.",
  );
  if (!(await isSetupToken(token))) throw spent;
  const passwordHash = await hashPassword(password);
  return db.$transaction(async (tx) => {
    // Of two visitors at once, the second waits here and then finds no link left.
    const { count } = await tx.accountLink.deleteMany({ where: { userId: null } });
    if (count === 0 || (await hasAdmin(tx))) throw spent;
    // A matter that was moved here has brought its people, without their passwords.
    const account = { name, passwordHash, isAdmin: true };
    const admin = await tx.user.upsert({
      where: { email },
      create: { ...account, email },
      update: { ...account, disabledAt: null },
      select: ACTOR_FIELDS,
    });
    await recordEvent(tx, {
      actorId: admin.id,
      type: "user.created",
      data: { userId: admin.id, email, name, by: "setup" },
    });
    return admin;
  });
}
