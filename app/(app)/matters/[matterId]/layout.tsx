import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { authorizePage } from "@/lib/server/http/authorize-page";
import type { MatterProps } from "@/lib/server/http/page-props";
import { getMatter } from "@/lib/server/matters/list-matters";
import { can } from "@/lib/server/matters/permissions";

const SECTIONS = ["Documents", "Imports", "Members", "Activity", "Settings"];

export default async function MatterLayout({
  params,
  children,
}: MatterProps & { children: ReactNode }): Promise<ReactNode> {
  const matter = await getMatter(await authorizePage("matter:read", await params));
  const home = `/matters/${matter.id}`;
  const tabs = [
    { href: home, label: "Counts" },
    ...SECTIONS.map((label) => ({ href: `${home}/${label.toLowerCase()}`, label })),
  ];
  return (
    <>
      <PageHeader
        trail={[{ href: "/", label: "Matters" }]}
        title={matter.name}
        actions={matter.isDemo && <Badge tone="warn">Demo matter</Badge>}
      />
      {can(matter.role, "matter:manage") && <Tabs label="Matter" tabs={tabs} />}
      {children}
    </>
  );
}
