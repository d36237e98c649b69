"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { type Column, Table } from "@/components/ui/table";
import type { OverlayAccount } from "@/lib/intake/overlay/types";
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

function accountColumn(header: string, key: Exclude<keyof OverlayAccount, "fields">): Column<ImportView> {
  return { header, numeric: true, cell: ({ overlay }) => (overlay ? formatInteger(overlay[key]) : "–") };
}

const SHARED_COLUMNS: Column<ImportView>[] = [
  {
    header: "Name",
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
  { header: "Status", cell: (row) => <ImportStatus {...row} /> },
];

const IMPORT_COLUMNS = [
  ...SHARED_COLUMNS,
  tallyColumn("Items read", "itemsRead"),
  tallyColumn("Loaded", "loaded"),
  tallyColumn("Duplicates", "duplicates"),
  tallyColumn("Refused", "refused"),
];

const OVERLAY_COLUMNS = [
  ...SHARED_COLUMNS,
  accountColumn("Rows", "rows"),
  accountColumn("Matched", "matched"),
  accountColumn("Unknown", "unknown"),
];

const LISTS = [
  { kind: "documents", title: "Imports", columns: IMPORT_COLUMNS },
  { kind: "overlay", title: "Overlays", columns: OVERLAY_COLUMNS },
];

export function ImportList({ matterId, initial }: { matterId: string; initial: ImportView[] }): ReactNode {
  const { imports, error } = useImports(matterId, initial);
  if (imports.length === 0) return null;
  return (
    <>
      <Notice tone="danger">{error?.message}</Notice>
      {LISTS.map(({ kind, title, columns }) => {
        const rows = imports.filter((each) => each.kind === kind);
        return (
          rows.length > 0 && (
            <Card key={kind} title={title} flush>
              <Table label={title} columns={columns} rows={rows} rowKey={({ id }) => id} />
            </Card>
          )
        );
      })}
    </>
  );
}
