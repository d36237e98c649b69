import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { PendingImports } from "@/components/imports/pending-imports";
import type { TeamMember } from "@/components/new-count/check-fields";
import { FeatureProgress } from "@/components/new-count/feature-progress";
import { NewCount } from "@/components/new-count/new-count";
import { FEATURE_VERSION } from "@/lib/scoring";
import { type CopiedPlan, copyPlan, planContinuation } from "@/lib/server/counts/sequels/copy-plan";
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

/** `again` copies a count's plan. `continues` copies it too, for the documents that it did not cover. */
async function readCopy(
  matterId: string,
  { again, continues }: Record<string, unknown>,
): Promise<CopiedPlan | null> {
  if (!again && !continues) return null;
  const copied = (await copyPlan({ matterId, countId: String(continues || again) })) ?? notFound();
  return continues ? planContinuation(copied) : copied;
}

export default async function NewCountPage({
  params,
  searchParams,
}: MatterProps & { searchParams: Promise<Record<string, unknown>> }): Promise<ReactNode> {
  const access = await authorizePage("matter:manage", await params);
  const { matterId } = access;
  const prepared = await measureExtraction({ matterId, version: FEATURE_VERSION });
  const copied = await readCopy(matterId, await searchParams);
  return (
    <>
      <PendingImports matterId={matterId} initial={await listImports(matterId)} />
      {prepared < 1 && <FeatureProgress share={prepared} />}
      <NewCount
        key={`${copied?.countId}:${copied?.plan.continues}`}
        team={await listTeam(access)}
        matterId={matterId}
        fields={await listFields(matterId)}
        copied={copied}
      />
    </>
  );
}
