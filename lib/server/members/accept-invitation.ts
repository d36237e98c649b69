import type { Invitation, Prisma } from "@/generated/prisma/client";
import { recordEvent } from "@/lib/server/audit/record-event";
import { hashPassword } from "@/lib/server/auth/password";
import { ACTOR_FIELDS } from "@/lib/server/auth/schemas";
import { hashToken } from "@/lib/server/auth/secret-token";
import { noteSight } from "@/lib/server/counts/note-sight";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import type { Actor, MatterAccess, Role } from "@/lib/server/matters/permissions";
import { lockMembers } from "./lock-members";

export const DEAD_INVITATION =
  "This invitation is incomplete, has expired, was withdrawn or was used. If you have joined, sign in; if not, ask a case manager for a new link.";

export function invitationPath(token: string): string {
  return `/invitation?token=${token}`;
}

function isOpen(token: string): Prisma.InvitationWhereUniqueInput {
  return { tokenHash: hashToken(token), acceptedAt: null, expiresAt: { gt: new Date() } };
}

interface InvitationDescription {
  matterId: string;
  matterName: string;
  inviterName: string;
  email: string;
  role: Role;
  hasAccount: boolean;
}

export async function describeInvitation(token: string): Promise<InvitationDescription | null> {
  const invitation = await db.invitation.findUnique({
    where: isOpen(token),
    include: { matter: true, invitedBy: true },
  });
  if (!invitation) return null;
  const { matterId, matter, invitedBy, email, role } = invitation;
  const hasAccount = (await db.user.count({ where: { email } })) > 0;
  return { matterId, matterName: matter.name, inviterName: invitedBy.name, email, role, hasAccount };
}

async function findOpenInvitation(tx: Transaction, token: string): Promise<Invitation> {
  const invitation = await tx.invitation.findUnique({ where: isOpen(token) });
  if (!invitation) throw new AppError("gone", DEAD_INVITATION);
  return invitation;
}

/** Spends the invitation on the account that `identify` gives for its address. */
function join(
  token: string,
  identify: (tx: Transaction, email: string) => Promise<Actor>,
): Promise<MatterAccess> {
  return db.$transaction(async (tx) => {
    await lockMembers(tx, (await findOpenInvitation(tx, token)).matterId);
    // Read again: it may have been spent or withdrawn while this waited for the lock.
    const { id, matterId, email, role } = await findOpenInvitation(tx, token);
    const actor = await identify(tx, email);
    await tx.invitation.update({ where: { id }, data: { acceptedAt: new Date() } });
    // Until now they managed it as an admin.
    if (actor.isAdmin) await noteSight(tx, { matterId, userId: actor.id });
    await tx.member.create({ data: { matterId, userId: actor.id, role } });
    await recordEvent(tx, {
      matterId,
      actorId: actor.id,
      type: "member.joined",
      data: { userId: actor.id, invitationId: id, email, role },
    });
    return { actor, matterId, role };
  });
}

export function acceptInvitation({ actor, token }: { actor: Actor; token: string }): Promise<MatterAccess> {
  return join(token, async (_, email) => {
    if (actor.email === email) return actor;
    throw new AppError(
      "forbidden",
      `This invitation is for ${email}. Sign in with that address, or ask for an invitation to yours.`,
    );
  });
}

interface RegisterOptions {
  token: string;
  name: string;
  password: string;
}

/** Only ever makes a new account: the case manager holds this link too, so it must not open an existing one. */
export async function registerByInvitation({
  token,
  name,
  password,
}: RegisterOptions): Promise<MatterAccess> {
  await findOpenInvitation(db, token);
  const passwordHash = await hashPassword(password);
  return join(token, async (tx, email) => {
    const [actor] = await tx.user.createManyAndReturn({
      data: { email, name, passwordHash },
      select: ACTOR_FIELDS,
      skipDuplicates: true,
    });
    if (!actor) {
      throw new AppError(
        "conflict",
        `${email} already has an account. Sign in to it, then open the link again.`,
      );
    }
    await recordEvent(tx, {
      actorId: actor.id,
      type: "user.created",
      data: { userId: actor.id, email, name, by: "invitation" },
    });
    return actor;
  });
}
