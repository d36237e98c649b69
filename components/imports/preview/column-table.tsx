import type { ReactNode } from "react";
import { type Column, Table } from "@/components/ui/table";
import type { TablePreview } from "@/lib/intake/types";

const SAMPLE_ROWS = 3;

/** The first rows, and among them one with accents or another script, which shows whether the encoding is right. */
function chooseRows(rows: string[][]): number[] {
  const telling = rows.findIndex((row) => /[^\0-\x7f…]/.test(row.join("")));
  const first = [...rows.keys()].slice(0, SAMPLE_ROWS);
  return telling < SAMPLE_ROWS ? first : first.with(-1, telling);
}

/** A line for each column, since a load file often has more of them than fit across a page. */
export function ColumnTable({
  table,
  controls,
}: {
  table: TablePreview;
  controls: Column<string>[];
}): ReactNode {
  const columns: Column<string>[] = [
    { header: "Column", className: "min-w-36 font-medium wrap-anywhere", cell: (name) => name },
    ...controls,
    ...chooseRows(table.rows).map((index): Column<string> => ({
      header: `Row ${index + 1}`,
      className: "w-1/5 min-w-40",
      cell: (name) => (
        <span dir="auto" className="line-clamp-2 text-[13px] wrap-anywhere whitespace-pre-line text-muted">
          {table.rows[index][table.columns.indexOf(name)]}
        </span>
      ),
    })),
  ];
  return (
    <div className="border-t pt-1">
      <Table
        label={`Columns of ${table.file}`}
        columns={columns}
        rows={table.columns}
        rowKey={(_, index) => index}
      />
    </div>
  );
}
