import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CountSettings } from "@/components/count/count-settings";
import { authorizePage } from "@/lib/server/http/authorize-page";
import type { CountProps } from "@/lib/server/http/page-props";
import { getCount } from "@/lib/server/counts/progress/get-count";
import { listMembers } from "@/lib/server/members/members";

export const metadata: Metadata = { title: "Count settings" };

export default async function CountSettingsPage({ params }: CountProps): Promise<ReactNode> {
  const { countId } = await params;
  const { actor, matterId, role } = await authorizePage("matter:manage", { countId });
  const members = (await listMembers(matterId)).filter(
    (member) => member.role !== "observer" && member.isActive,
  );
  // An admin manages without being a member.
  const others = members
    .filter(({ userId }) => userId !== actor.id)
    .map(({ userId, name }) => ({ userId, name }));
  return (
    <CountSettings
      count={await getCount({ countId, role })}
      team={[{ userId: actor.id, name: actor.name }, ...others]}
    />
  );
}
