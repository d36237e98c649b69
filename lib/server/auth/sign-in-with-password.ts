import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { limitAttempts } from "./limit-attempts";
import { verifyPassword } from "./password";
import { emailSchema } from "./schemas";
import { createSession } from "./sessions";

interface SignInOptions {
  email: string;
  password: string;
  /** The network address that the attempt came from. */
  address?: string;
}

/** Returns the new session's token. */
export async function signInWithPassword({ password, address, ...typed }: SignInOptions): Promise<string> {
  const refused = new AppError(
    "unauthenticated",
    "The e-mail address or the password is wrong. Try again, or ask an admin for a reset link.",
  );
  const email = emailSchema.safeParse(typed.email).data;
  if (!email) throw refused;
  const user = await db.user.findUnique({ where: { email, isSimulated: false, disabledAt: null } });
  const right = await limitAttempts({ email, address }, () => verifyPassword(password, user?.passwordHash));
  if (!right || !user) throw refused;
  return db.$transaction(async (tx) => {
    // The password may have changed while it was being checked.
    const unchanged = await tx.$executeRaw`
      SELECT FROM "User" WHERE id = ${user.id}::uuid AND "passwordHash" = ${user.passwordHash} FOR SHARE`;
    if (!unchanged) throw refused;
    const token = await createSession(tx, user.id);
    await recordEvent(tx, {
      actorId: user.id,
      type: "user.signed_in",
      data: { userId: user.id, email, by: "password" },
    });
    return token;
  });
}
