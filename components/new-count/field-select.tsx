import type { ComponentProps, ReactNode } from "react";
import { SelectField } from "@/components/ui/field";
import type { DocumentField } from "@/lib/server/documents/fields";

/** Picks one of the documents' fields. */
export function FieldSelect({
  fields,
  ...select
}: { fields: DocumentField[] } & ComponentProps<typeof SelectField>): ReactNode {
  return (
    <SelectField {...select}>
      <option value="">{select.required ? "Choose a field" : "None"}</option>
      {fields.map(({ name, label }) => (
        <option key={name} value={name}>
          {label}
        </option>
      ))}
    </SelectField>
  );
}
