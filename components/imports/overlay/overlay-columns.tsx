import type { ReactNode } from "react";
import { SelectField } from "@/components/ui/field";
import type { Column } from "@/components/ui/table";
import { OVERLAID_FACTS } from "@/lib/intake/overlay/types";
import { FIELD_LABELS, type IntakeOptions, type TablePreview } from "@/lib/intake/types";
import { ColumnTable } from "../preview/column-table";
import { NameField } from "./name-field";

const ROLES = ["id", ...OVERLAID_FACTS] as const;
type Use = (typeof ROLES)[number] | "field" | "none";

interface OverlayColumnsProps {
  table: TablePreview;
  options: IntakeOptions;
  onChange: (options: IntakeOptions) => void;
}

export function OverlayColumns({ table, options, onChange }: OverlayColumnsProps): ReactNode {
  const overlay = options.overlay || {};
  const chosen = options.files?.[table.file] ?? {};
  const mapping = { ...table.mapping, ...chosen.mapping };
  const renamed = new Map(Object.entries(overlay.columns ?? {}));
  const nameOf = (column: string): string | null =>
    renamed.has(column)
      ? renamed.get(column)!
      : (table.targets?.find((target) => target.column === column)?.name ?? null);
  const findUse = (column: string): Use =>
    ROLES.find((role) => mapping[role] === column) ?? (nameOf(column) === null ? "none" : "field");

  function assign(column: string, use: Use, name = column): void {
    const released = ROLES.filter((role) => mapping[role] === column).map((role) => [role, null]);
    const isRole = use !== "field" && use !== "none";
    const others = [...renamed].filter(([other]) => other !== column);
    const columns = Object.fromEntries(
      isRole ? others : [...others, [column, use === "field" ? name : null]],
    );
    const changed = { ...chosen.mapping, ...Object.fromEntries(released), ...(isRole && { [use]: column }) };
    const files = { ...options.files, [table.file]: { ...chosen, mapping: changed } };
    onChange({ ...options, overlay: { ...overlay, columns }, files });
  }

  const controls: Column<string>[] = [
    {
      header: "Holds",
      cell: (column) => (
        <SelectField
          label={`What ${column} holds`}
          hideLabel
          className="-my-1 w-44"
          value={findUse(column)}
          onChange={({ target }) => assign(column, target.value as Use)}
        >
          <option value="field">A field</option>
          <option value="none">Leave it out</option>
          {ROLES.map((role) => (
            <option key={role} value={role}>
              {FIELD_LABELS[role]}
            </option>
          ))}
        </SelectField>
      ),
    },
    {
      header: "Name of the field",
      className: "whitespace-nowrap",
      cell: (column) =>
        findUse(column) === "field" && (
          <NameField
            label={`The field that ${column} sets`}
            hideLabel
            className="-my-1 w-44"
            name={nameOf(column)!}
            onName={(name) => assign(column, "field", name)}
          />
        ),
    },
  ];
  return <ColumnTable table={table} controls={table.columns.length > 1 ? controls : controls.slice(0, 1)} />;
}
