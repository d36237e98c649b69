import clsx from "clsx";
import type { Key, ReactNode } from "react";

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** Right-aligned, in tabular figures. */
  numeric?: boolean;
  /** For a column of buttons: the header is for screen readers only. */
  hideHeader?: boolean;
  className?: string;
}

interface TableProps<Row> {
  /** For screen readers. */
  label: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  rowKey: (row: Row, index: number) => Key;
}

/** Goes in a flush Card. */
export function Table<Row>({ label, columns, rows, rowKey }: TableProps<Row>): ReactNode {
  const cellClass = ({ numeric, className }: Column<Row>): string =>
    clsx("px-3 first:pl-5 last:pr-5", numeric ? "text-right tabular-nums" : "text-left", className);
  return (
    <div className="relative overflow-x-auto" role="group" aria-label={label} tabIndex={0}>
      <table className="w-full">
        <thead>
          <tr className="text-xs text-muted">
            {columns.map((column, index) => (
              <th
                key={index}
                scope="col"
                className={clsx(cellClass(column), "py-2 font-medium whitespace-nowrap")}
              >
                <span className={clsx(column.hideHeader && "sr-only")}>{column.header}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, rowIndex) => (
            <tr key={rowKey(row, rowIndex)} className="border-t">
              {columns.map((column, index) => (
                <td key={index} className={clsx(cellClass(column), "py-2.5")}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
