import type { Invitation, Prisma } from "@/generated/prisma/client";
import { recordEvent } from "@/lib/server/audit/record-event";
import { createSecretToken, hoursFromNow } from "@/lib/server/auth/secret-token";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import type { MatterAccess, Role } from "@/lib/server/matters/permissions";
import { invitationPath } from "./accept-invitation";
import { lockMembers, lockMembersAsManager } from "./lock-members";
import type { InvitationSummary, NewInvitation } from "./schemas";

const INVITATION_HOURS = 7 * 24;

function summarize({ id, email, role, expiresAt }: Invitation): InvitationSummary {
  return { id, email, role, expiresAt: expiresAt.toISOString(), expired: expiresAt <= new Date() };
}

/** Those that nobody has accepted, expired ones included. */
export async function listInvitations(matterId: string): Promise<InvitationSummary[]> {
  const invitations = await db.invitation.findMany({
    where: { matterId, acceptedAt: null },
    orderBy: { createdAt: "desc" },
  });
  return invitations.map(summarize);
}

/** Withdraws the unaccepted invitations that match, and returns how many there were. */
export async function withdrawInvitations(
  tx: Transaction,
  actorId: string,
  where: Prisma.InvitationWhereInput,
): Promise<number> {
  const invitations = await tx.invitation.findMany({
    where: { ...where, acceptedAt: null },
    orderBy: { matterId: "asc" },
  });
  for (const { id, matterId, email, role } of invitations) {
    await lockMembers(tx, matterId);
    const { count } = await tx.invitation.deleteMany({ where: { id, acceptedAt: null } });
    if (count === 0) continue;
    await recordEvent(tx, {
      matterId,
      actorId,
      type: "invitation.revoked",
      data: { invitationId: id, email, role },
    });
  }
  return invitations.length;
}

interface InviteOptions {
  access: MatterAccess;
  email: string;
  role: Role;
  /** The server's address, for the link. */
  origin: string;
}

/** Inviting an address again replaces its earlier link. */
export function inviteMember({ access, email, role, origin }: InviteOptions): Promise<NewInvitation> {
  const { actor, matterId } = access;
  return db.$transaction(async (tx) => {
    await lockMembersAsManager(tx, access);
    if ((await tx.member.count({ where: { matterId, user: { email } } })) > 0) {
      throw new AppError("conflict", `${email} is already a member. Change their role instead.`);
    }
    await withdrawInvitations(tx, actor.id, { matterId, email });
    const { token, tokenHash } = createSecretToken();
    const invitation = await tx.invitation.create({
      data: {
        matterId,
        email,
        role,
        tokenHash,
        invitedById: actor.id,
        expiresAt: hoursFromNow(INVITATION_HOURS),
      },
    });
    await recordEvent(tx, {
      matterId,
      actorId: actor.id,
      type: "invitation.created",
      data: { invitationId: invitation.id, email, role },
    });
    return { ...summarize(invitation), token, url: origin + invitationPath(token) };
  });
}

export async function revokeInvitation({
  access,
  invitationId,
}: {
  access: MatterAccess;
  invitationId: string;
}): Promise<void> {
  const found = await db.$transaction(async (tx) => {
    await lockMembersAsManager(tx, access);
    return withdrawInvitations(tx, access.actor.id, { matterId: access.matterId, id: invitationId });
  });
  if (!found)
    throw new AppError("not_found", "This invitation was accepted or withdrawn already. Reload the list.");
}
