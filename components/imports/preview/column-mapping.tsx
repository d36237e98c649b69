import type { ReactNode } from "react";
import { SelectField } from "@/components/ui/field";
import type { Column } from "@/components/ui/table";
import { type Field, FIELD_LABELS, FIELDS } from "@/lib/intake/types";
import { ColumnTable } from "./column-table";
import type { TableProps } from "./table-card";

export function ColumnMapping({ table, chosen, onCorrect }: TableProps): ReactNode {
  const mapping = { ...table.mapping, ...chosen.mapping };
  const fieldsOf = (column: string): Field[] => FIELDS.filter((field) => mapping[field] === column);

  function assign(column: string, field: Field | ""): void {
    const released = Object.fromEntries(fieldsOf(column).map((each) => [each, null]));
    onCorrect({
      mapping: {
        ...(chosen.mapping ?? table.remembered?.mapping),
        ...released,
        ...(field && { [field]: column }),
      },
    });
  }

  const controls: Column<string>[] = [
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
  ];
  return <ColumnTable table={table} controls={controls} />;
}
