import type { Member, User } from "@/generated/prisma/client";
import { recordEvent } from "@/lib/server/audit/record-event";
import { announceAccessChange } from "@/lib/server/auth/announce-access-change";
import { noteSight } from "@/lib/server/counts/note-sight";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { can, type MatterAccess, type Role } from "@/lib/server/matters/permissions";
import { leaveMatter } from "@/lib/server/review/queue/leave";
import { withdrawInvitations } from "./invitations";
import { lockMembersAsManager } from "./lock-members";
import type { MemberSummary } from "./schemas";

function summarize({ userId, role, createdAt, user }: Member & { user: User }): MemberSummary {
  const { name, email, isSimulated, disabledAt } = user;
  return { userId, name, email, role, isSimulated, isActive: !disabledAt, joinedAt: createdAt.toISOString() };
}

export async function listMembers(matterId: string): Promise<MemberSummary[]> {
  const members = await db.member.findMany({
    where: { matterId },
    include: { user: true },
    orderBy: [{ createdAt: "asc" }, { userId: "asc" }],
  });
  return members.map(summarize);
}

interface MemberOptions {
  access: MatterAccess;
  userId: string;
}

async function lockMember(tx: Transaction, { access, userId }: MemberOptions): Promise<MemberSummary> {
  await lockMembersAsManager(tx, access);
  const member = await tx.member.findUnique({
    where: { matterId_userId: { matterId: access.matterId, userId } },
    include: { user: true },
  });
  if (!member) throw new AppError("not_found", "This person is not a member of the matter. Reload the list.");
  return summarize(member);
}

/** Takes back what a member holds through their present role. */
async function standDown(
  tx: Transaction,
  { actor, matterId }: MatterAccess,
  member: MemberSummary,
): Promise<void> {
  const { userId, name, role } = member;
  await leaveMatter(tx, { matterId, userId });
  if (can(role, "results:read")) await noteSight(tx, { matterId, userId });
  await announceAccessChange(tx);
  if (role !== "manager") return;
  const others = await tx.member.count({
    where: { matterId, role, userId: { not: userId }, user: { disabledAt: null, isSimulated: false } },
  });
  if (others === 0) {
    throw new AppError(
      "conflict",
      `${name} is the only case manager. Make someone else a case manager first.`,
    );
  }
  // They have seen these links, and could come back through one.
  await withdrawInvitations(tx, actor.id, { matterId, invitedById: userId });
}

export function changeRole({ access, userId, role }: MemberOptions & { role: Role }): Promise<MemberSummary> {
  const { actor, matterId } = access;
  return db.$transaction(async (tx) => {
    const member = await lockMember(tx, { access, userId });
    if (member.role === role) return member;
    if (member.isSimulated) {
      throw new AppError("conflict", "A simulated reviewer can only review. Remove it instead.");
    }
    if (role !== "manager") await standDown(tx, access, member);
    await tx.member.update({ where: { matterId_userId: { matterId, userId } }, data: { role } });
    await recordEvent(tx, {
      matterId,
      actorId: actor.id,
      type: "member.role_changed",
      data: { userId, email: member.email, from: member.role, to: role },
    });
    return { ...member, role };
  });
}

/** Their leases return to the queue; their decisions stay, under their name. */
export async function removeMember({ access, userId }: MemberOptions): Promise<void> {
  const { actor, matterId } = access;
  await db.$transaction(async (tx) => {
    const member = await lockMember(tx, { access, userId });
    await standDown(tx, access, member);
    await tx.member.delete({ where: { matterId_userId: { matterId, userId } } });
    await recordEvent(tx, {
      matterId,
      actorId: actor.id,
      type: "member.removed",
      data: { userId, email: member.email, role: member.role },
    });
  });
}
