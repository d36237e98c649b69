"use client";

import { type ReactNode, useState } from "react";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { type Column, Table } from "@/components/ui/table";
import { useApi } from "@/components/ui/use-api";
import type { SourcePage } from "@/lib/server/imports/accounting";
import { formatBytes } from "@/lib/text/format";
import { Pager } from "./pager";

const COLUMNS: Column<SourcePage["sources"][number]>[] = [
  { header: "File", className: "w-full min-w-40 wrap-anywhere", cell: ({ name }) => name },
  { header: "Size", numeric: true, className: "whitespace-nowrap", cell: ({ size }) => formatBytes(size) },
  { header: "SHA-256", cell: ({ sha256 }) => <code className="text-xs text-muted">{sha256 ?? "–"}</code> },
];

export function SourcesCard({ importId }: { importId: string }): ReactNode {
  const [trail, setTrail] = useState<number[]>([]);
  const { data, error } = useApi<SourcePage>(
    `/imports/${importId}/files?limit=10&after=${trail.at(-1) ?? 0}`,
  );
  return (
    <Card
      title="Source files"
      description="The hashes identify exactly what was imported, and go into each report."
      flush
    >
      <Notice tone="danger" className="mx-5 mb-4">
        {error?.message}
      </Notice>
      <Table label="Source files" columns={COLUMNS} rows={data?.sources ?? []} rowKey={(_, index) => index} />
      <Pager trail={trail} next={data?.next ?? null} onChange={setTrail} />
    </Card>
  );
}
