import type { Metadata } from "next";
import type { ReactNode } from "react";
import { InvitationsCard } from "@/components/members/invitations-card";
import { MembersCard } from "@/components/members/members-card";
import { authorizePage } from "@/lib/server/http/authorize-page";
import { listInvitations } from "@/lib/server/members/invitations";
import { listMembers } from "@/lib/server/members/members";

export const metadata: Metadata = { title: "Members" };

export default async function MembersPage({
  params,
}: {
  params: Promise<{ matterId: string }>;
}): Promise<ReactNode> {
  const { actor, matterId } = await authorizePage("matter:manage", await params);
  const [members, invitations] = await Promise.all([listMembers(matterId), listInvitations(matterId)]);
  return (
    <div className="space-y-5">
      <MembersCard matterId={matterId} actorId={actor.id} members={members} />
      <InvitationsCard matterId={matterId} invitations={invitations} />
    </div>
  );
}
