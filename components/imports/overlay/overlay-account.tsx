import type { ReactNode } from "react";
import { Stat, Stats } from "@/components/ui/stat";
import { type Column, Table } from "@/components/ui/table";
import type { OverlayAccount } from "@/lib/intake/overlay/types";
import { formatInteger } from "@/lib/text/format";

const COLUMNS: Column<OverlayAccount["fields"][number]>[] = [
  { header: "Field", className: "w-full font-medium wrap-anywhere", cell: ({ name }) => name },
  { header: "Added", numeric: true, cell: ({ added }) => formatInteger(added) },
  { header: "Replaced", numeric: true, cell: ({ replaced }) => formatInteger(replaced) },
  { header: "Unchanged", numeric: true, cell: ({ unchanged }) => formatInteger(unchanged) },
];

export function OverlayAccountView({ account }: { account: OverlayAccount }): ReactNode {
  const { rows, matched, unknown, repeated, blank, unreadable, fields } = account;
  return (
    <>
      <Stats>
        <Stat label="Rows" value={formatInteger(rows)} />
        <Stat label="Matched" value={formatInteger(matched)} detail="a document has the id" />
        <Stat label="Unknown" value={formatInteger(unknown)} detail="no document has the id" />
        <Stat label="Repeated" value={formatInteger(repeated)} detail="the first row stands" />
        <Stat label="Blank" value={formatInteger(blank)} detail="no id, or no value" />
        {unreadable > 0 && <Stat label="Unreadable" value={formatInteger(unreadable)} />}
      </Stats>
      {fields.length > 0 && (
        <div className="mt-5 rounded-md border">
          <Table label="Values by field" columns={COLUMNS} rows={fields} rowKey={({ name }) => name} />
        </div>
      )}
    </>
  );
}
