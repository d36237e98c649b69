import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import { type Column, Table } from "@/components/ui/table";
import type { ExceptionKind, ExceptionPage } from "@/lib/server/imports/accounting";
import { formatInteger } from "@/lib/text/format";

type Exception = ExceptionPage["exceptions"][number];

export const EXCEPTION_KINDS: Record<ExceptionKind, { label: string; tone: Tone }> = {
  refused: { label: "Refused", tone: "danger" },
  warning: { label: "Loaded with a warning", tone: "warn" },
  notice: { label: "Notice", tone: "neutral" },
  duplicate: { label: "Duplicate", tone: "neutral" },
};

const OVERLAY_LABELS: Partial<Record<ExceptionKind, string>> = {
  refused: "Not applied",
  warning: "Applied with a warning",
  duplicate: "Repeated",
};

export function labelKind(kind: ExceptionKind, isOverlay: boolean): string {
  return (isOverlay && OVERLAY_LABELS[kind]) || EXCEPTION_KINDS[kind].label;
}

const COLUMNS: Column<Exception>[] = [
  {
    header: "Where",
    className: "w-1/3 min-w-44 align-top wrap-anywhere",
    cell: ({ file, line, externalId }) => (
      <>
        {externalId && externalId !== file && <p className="font-medium">{externalId}</p>}
        <p className="text-muted">
          {file}
          {line !== null && `, line ${formatInteger(line)}`}
        </p>
      </>
    ),
  },
  { header: "Reason", className: "w-2/3 min-w-64 align-top wrap-anywhere", cell: ({ reason }) => reason },
];

export function ExceptionTable({
  exceptions,
  isOverlay,
}: {
  exceptions: Exception[];
  isOverlay: boolean;
}): ReactNode {
  const kindColumn: Column<Exception> = {
    header: "Kind",
    className: "align-top",
    cell: ({ kind }) => <Badge tone={EXCEPTION_KINDS[kind].tone}>{labelKind(kind, isOverlay)}</Badge>,
  };
  return (
    <Table
      label="Exceptions"
      columns={[kindColumn, ...COLUMNS]}
      rows={exceptions}
      rowKey={(_, index) => index}
    />
  );
}
