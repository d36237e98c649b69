import type { ReactNode } from "react";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { requireAdmin } from "@/lib/server/admin/require-admin";

const TABS = [
  { href: "/admin", label: "People" },
  { href: "/admin/matters", label: "Matters" },
  { href: "/admin/log", label: "Log" },
];

export default async function AdminLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  await requireAdmin();
  return (
    <>
      <PageHeader title="Admin" />
      <Tabs label="Admin" tabs={TABS} />
      {children}
    </>
  );
}
