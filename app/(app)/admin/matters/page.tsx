import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { DeleteMatterButton } from "@/components/access/delete-matter";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { type Column, Table } from "@/components/ui/table";
import { listAllMatters, type MatterOverview } from "@/lib/server/admin/list-all-matters";
import { requireAdmin } from "@/lib/server/admin/require-admin";
import { formatDate } from "@/lib/text/format";

export const metadata: Metadata = { title: "All matters" };

const COLUMNS: Column<MatterOverview>[] = [
  {
    header: "Matter",
    cell: ({ id, name }) => (
      <Link href={`/matters/${id}`} prefetch={false} className="font-medium wrap-anywhere hover:underline">
        {name}
      </Link>
    ),
  },
  { header: "Case managers", className: "wrap-anywhere", cell: ({ managers }) => managers.join(", ") },
  { header: "Created", className: "whitespace-nowrap", cell: ({ createdAt }) => formatDate(createdAt) },
  {
    header: "Actions",
    hideHeader: true,
    numeric: true,
    cell: ({ id, name }) => <DeleteMatterButton matterId={id} matterName={name} returnTo="/admin/matters" />,
  },
];

export default async function AllMattersPage(): Promise<ReactNode> {
  await requireAdmin();
  const matters = await listAllMatters();
  return (
    <Card
      flush
      title="Matters"
      description="Every matter on this server. A deleted one leaves only a line in the log."
    >
      {matters.length === 0 ? (
        <EmptyState title="No matters">Create one from the home page.</EmptyState>
      ) : (
        <Table label="Matters" rows={matters} rowKey={({ id }) => id} columns={COLUMNS} />
      )}
    </Card>
  );
}
