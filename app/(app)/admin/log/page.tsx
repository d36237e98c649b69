import type { Metadata } from "next";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Table } from "@/components/ui/table";
import { logCursorSchema, readServerLog } from "@/lib/server/admin/read-server-log";
import { requireAdmin } from "@/lib/server/admin/require-admin";
import { formatDateTime } from "@/lib/text/format";

export const metadata: Metadata = { title: "Server log" };

export default async function ServerLogPage({
  searchParams,
}: {
  searchParams: Promise<{ before?: unknown }>;
}): Promise<ReactNode> {
  await requireAdmin();
  const before = logCursorSchema.safeParse((await searchParams).before).data;
  const { events, next } = await readServerLog({ before });
  return (
    <Card
      flush
      title="Server log"
      description="Accounts, sign-ins and deleted matters, newest first. Entries cannot be changed or removed."
      actions={
        <>
          {before && (
            <LinkButton href="/admin/log" size="small">
              Newest
            </LinkButton>
          )}
          {next && (
            <LinkButton href={`/admin/log?before=${next}`} size="small">
              Older
            </LinkButton>
          )}
        </>
      }
    >
      <Table
        label="Server log"
        rows={events}
        rowKey={({ sequence }) => sequence}
        columns={[
          {
            header: "When",
            className: "w-56 whitespace-nowrap text-muted tabular-nums",
            cell: ({ at }) => formatDateTime(at),
          },
          {
            header: "Who",
            className: "w-1/5 wrap-anywhere",
            cell: ({ actorName }) => actorName ?? "The server",
          },
          { header: "What", className: "wrap-anywhere", cell: ({ description }) => description },
        ]}
      />
    </Card>
  );
}
