import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { SelectField } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { useApi } from "@/components/ui/use-api";
import { OVERLAID_FACTS } from "@/lib/intake/overlay/types";
import { shorten } from "@/lib/intake/strings";
import { FIELD_LABELS } from "@/lib/intake/types";
import type { DocumentField } from "@/lib/server/documents/fields";
import type { ImportView } from "@/lib/server/imports/get-import";

interface MapColumnDialogProps {
  matterId: string;
  onMapped: (overlay: ImportView) => void;
  onClose: () => void;
}

export function MapColumnDialog({ matterId, onMapped, onClose }: MapColumnDialogProps): ReactNode {
  const { data, error } = useApi<{ fields: DocumentField[] }>(`/matters/${matterId}/fields`);
  const columns = data?.fields.filter(({ name, label }) => name === label) ?? [];
  const [column, setColumn] = useState("");
  const [field, setField] = useState("custodian");
  const examples = columns.find(({ name }) => name === column)?.values.slice(0, 3) ?? [];
  const hint =
    data && columns.length === 0
      ? "No column of this matter was left as metadata."
      : examples.length > 0 && `For example: ${examples.map(({ value }) => shorten(value, 40)).join("; ")}`;
  return (
    <FormDialog
      title="Map a column"
      description="Say what a column that was left as metadata holds. New counts and the Documents tab then use it. Counts that have started do not change."
      submitLabel="Map the column"
      onSubmit={async ({ dateOrder }) => {
        const body = { column, field, dateOrder: dateOrder || undefined };
        onMapped(await api<ImportView>(`/matters/${matterId}/column-mappings`, { body }));
      }}
      onClose={onClose}
    >
      <SelectField
        label="Column"
        required
        hint={error?.message ?? hint}
        value={column}
        onChange={({ target }) => setColumn(target.value)}
      >
        <option value="">Choose a column</option>
        {columns.map(({ name }) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </SelectField>
      <SelectField label="Holds" value={field} onChange={({ target }) => setField(target.value)}>
        {OVERLAID_FACTS.map((fact) => (
          <option key={fact} value={fact}>
            {FIELD_LABELS[fact]}
          </option>
        ))}
      </SelectField>
      {field === "date" && (
        <SelectField label="Dates are written" name="dateOrder">
          <option value="">As the dates themselves show</option>
          <option value="mdy">Month first</option>
          <option value="dmy">Day first</option>
        </SelectField>
      )}
    </FormDialog>
  );
}
