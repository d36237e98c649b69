import type { ReactNode } from "react";
import { SelectField } from "@/components/ui/field";
import { type Column, Table } from "@/components/ui/table";
import { type Field, FIELD_LABELS, FIELDS } from "@/lib/intake/types";
import type { TableProps } from "./table-card";

const SAMPLE_ROWS = 3;

/** The first rows, and among them one with accents or another script, which shows whether the encoding is right. */
function chooseRows(rows: string[][]): number[] {
  const telling = rows.findIndex((row) => /[^\0-\x7f…]/.test(row.join("")));
  const first = [...rows.keys()].slice(0, SAMPLE_ROWS);
  return telling < SAMPLE_ROWS ? first : first.with(-1, telling);
}

/** A line for each column, since a load file often has more of them than fit across a page. */
export function ColumnMapping({ table, chosen, onCorrect }: TableProps): ReactNode {
  const mapping = { ...table.mapping, ...chosen.mapping };
  const fieldsOf = (column: string): Field[] => FIELDS.filter((field) => mapping[field] === column);

  function assign(column: string, field: Field | ""): void {
    const released = Object.fromEntries(fieldsOf(column).map((each) => [each, null]));
    onCorrect({ mapping: { ...chosen.mapping, ...released, ...(field && { [field]: column }) } });
  }

  const columns: Column<string>[] = [
    { header: "Column", className: "min-w-36 font-medium wrap-anywhere", cell: (name) => name },
    {
      header: "Holds",
      cell: (name) => (
        <SelectField
          label={`What ${name} holds`}
          hideLabel
          className="-my-1 w-52"
          value={fieldsOf(name)[0] ?? ""}
          onChange={(event) => assign(name, event.target.value as Field | "")}
        >
          <option value="">Other metadata</option>
          {FIELDS.map((field) => (
            <option key={field} value={field}>
              {FIELD_LABELS[field]}
            </option>
          ))}
        </SelectField>
      ),
    },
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
