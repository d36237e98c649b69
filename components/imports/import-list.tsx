"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { type Column, Table } from "@/components/ui/table";
import type { ImportView } from "@/lib/server/imports/get-import";
import { formatBytes, formatDateTime, formatInteger } from "@/lib/text/format";
import { ImportStatus } from "./import-status";
import { useImports } from "./use-imports";

function tallyColumn(
  header: string,
  key: "itemsRead" | "loaded" | "duplicates" | "refused",
): Column<ImportView> {
  return {
    header,
    numeric: true,
    cell: (row) => (row.status === "done" || row.status === "running" ? formatInteger(row[key]) : "–"),
  };
}

const COLUMNS: Column<ImportView>[] = [
  {
    header: "Import",
    className: "w-full min-w-48",
    cell: ({ id, matterId, name, createdAt, size }) => (
      <>
        <Link
          prefetch={false}
          href={`/matters/${matterId}/imports/${id}`}
          className="font-medium wrap-anywhere hover:underline"
        >
          {name}
        </Link>
        <p className="text-[13px] text-muted">
          {formatDateTime(createdAt)}
          {size > 0 && ` · ${formatBytes(size)}`}
        </p>
      </>
    ),
  },
  { header: "Status", cell: ({ status }) => <ImportStatus status={status} /> },
  tallyColumn("Items read", "itemsRead"),
  tallyColumn("Loaded", "loaded"),
  tallyColumn("Duplicates", "duplicates"),
  tallyColumn("Refused", "refused"),
];

export function ImportList({ matterId, initial }: { matterId: string; initial: ImportView[] }): ReactNode {
  const { imports, error } = useImports(matterId, initial);
  if (imports.length === 0) return null;
  return (
    <>
      <Notice tone="danger">{error?.message}</Notice>
      <Card title="Imports" flush>
        <Table label="Imports" columns={COLUMNS} rows={imports} rowKey={({ id }) => id} />
      </Card>
    </>
  );
}
