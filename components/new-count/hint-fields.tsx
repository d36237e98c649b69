import type { ReactNode } from "react";
import { TextArea } from "@/components/ui/field";
import type { DocumentField } from "@/lib/server/documents/fields";
import { FieldSelect } from "./field-select";
import type { Draft } from "./read-new-count";

export function HintFields({ draft, fields }: { draft: Draft; fields: DocumentField[] }): ReactNode {
  const coding = fields.find(({ name }) => name === draft.hints.earlierCoding?.field);
  const commonest = coding?.values.slice(0, 5).map(({ value }) => value);
  return (
    <>
      <p className="text-muted">
        These only steer which documents are drawn. They never enter the estimate, so a wrong hint costs
        precision, not honesty.
      </p>
      <TextArea
        label="Search terms"
        name="searchTerms"
        hint="One word or phrase a line that relevant documents are likely to hold."
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <FieldSelect
          label="Field with earlier coding"
          name="codingField"
          fields={fields}
          hint={commonest && `Its commonest values: ${commonest.join(", ")}`}
        />
        <FieldSelect
          label="Field with another tool's score"
          name="scoreField"
          fields={fields}
          hint="Higher must mean more likely relevant."
        />
        {coding && (
          <TextArea
            label="Values that mean relevant"
            name="relevantValues"
            rows={2}
            hint="One a line."
            required
          />
        )}
        {coding && (
          <TextArea
            label="Values that mean not relevant"
            name="notRelevantValues"
            rows={2}
            hint="Any other value counts as not coded."
          />
        )}
      </div>
    </>
  );
}
