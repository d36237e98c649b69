import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PendingImports } from "@/components/imports/pending-imports";
import type { TeamMember } from "@/components/new-count/check-fields";
import { FeatureProgress } from "@/components/new-count/feature-progress";
import { NewCountForm } from "@/components/new-count/new-count-form";
import { FEATURE_VERSION } from "@/lib/scoring";
import { listFields } from "@/lib/server/documents/list-fields";
import { measureExtraction } from "@/lib/server/features/measure-extraction";
import { authorizePage } from "@/lib/server/http/authorize-page";
import type { MatterProps } from "@/lib/server/http/page-props";
import { listImports } from "@/lib/server/imports/get-import";
import { can, type MatterAccess } from "@/lib/server/matters/permissions";
import { listMembers } from "@/lib/server/members/members";

export const metadata: Metadata = { title: "New count" };

/** The person asking comes first. An admin manages a matter without being a member. */
async function listTeam({ matterId, actor }: MatterAccess): Promise<TeamMember[]> {
  const others = (await listMembers(matterId)).filter(
    ({ userId, role, isActive, isSimulated }) =>
      userId !== actor.id && isActive && !isSimulated && can(role, "count:review"),
  );
  return [
    { id: actor.id, name: actor.name, isYou: true },
    ...others.map(({ userId, name }) => ({ id: userId, name, isYou: false })),
  ];
}

export default async function NewCountPage({ params }: MatterProps): Promise<ReactNode> {
  const access = await authorizePage("matter:manage", await params);
  const { matterId } = access;
  const prepared = await measureExtraction({ matterId, version: FEATURE_VERSION });
  return (
    <>
      <PendingImports matterId={matterId} initial={await listImports(matterId)} />
      {prepared < 1 && <FeatureProgress share={prepared} />}
      <NewCountForm team={await listTeam(access)} matterId={matterId} fields={await listFields(matterId)} />
    </>
  );
}
