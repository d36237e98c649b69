import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { getCountHeading } from "@/lib/server/counts/progress/get-count";
import { hasEnded } from "@/lib/server/counts/lock-count";
import { authorizePage } from "@/lib/server/http/authorize-page";
import type { CountProps } from "@/lib/server/http/page-props";
import { can, type MatterPermission } from "@/lib/server/matters/permissions";

const SECTIONS: { path: string; label: string; permission: MatterPermission }[] = [
  { path: "", label: "Overview", permission: "results:read" },
  { path: "/queues", label: "Queues", permission: "matter:manage" },
  { path: "/documents", label: "Documents", permission: "matter:manage" },
  { path: "/quality", label: "Quality", permission: "matter:manage" },
  { path: "/ranking", label: "Ranking", permission: "matter:manage" },
  { path: "/report", label: "Report", permission: "results:read" },
  { path: "/settings", label: "Settings", permission: "matter:manage" },
];

export default async function CountLayout({
  params,
  children,
}: CountProps & { children: ReactNode }): Promise<ReactNode> {
  const { countId } = await params;
  const { matterId, role } = await authorizePage("matter:read", { countId });
  const count = await getCountHeading(countId);
  const tabs = SECTIONS.filter(({ permission }) => can(role, permission)).map(({ path, label }) => ({
    href: `/counts/${countId}${path}`,
    label,
  }));
  return (
    <>
      <PageHeader
        trail={[
          { href: "/", label: "Matters" },
          { href: `/matters/${matterId}`, label: count.matter.name },
        ]}
        title={count.name ?? count.question}
        description={count.name && <span className="wrap-anywhere">{count.question}</span>}
        actions={
          hasEnded(count)
            ? can(role, "matter:manage") && (
                <LinkButton href={`/matters/${matterId}/counts/new?again=${countId}`}>Count again</LinkButton>
              )
            : can(role, "count:review") && (
                <LinkButton href={`/review/${countId}`} variant="primary">
                  Review documents
                </LinkButton>
              )
        }
      />
      {tabs.length > 0 && <Tabs label="Count" tabs={tabs} />}
      {children}
    </>
  );
}
