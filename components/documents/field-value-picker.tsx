"use client";

import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { Button } from "@/components/ui/button";
import { SelectField, TextField } from "@/components/ui/field";
import type { DocumentField } from "@/lib/server/documents/fields";
import { formatInteger } from "@/lib/text/format";

interface FieldValuePickerProps {
  fields: DocumentField[];
  onPick: (field: string, value: string) => void;
}

/** A field, then one of its values: from a list when all are known, and typed otherwise. */
export function FieldValuePicker({ fields, onPick }: FieldValuePickerProps): ReactNode {
  const [name, setName] = useState("");
  const [typed, setTyped] = useState("");
  const examplesId = useId();
  const field = fields.find((each) => each.name === name);

  function addTyped(): void {
    if (typed) onPick(name, typed);
    setTyped("");
  }
  function addOnEnter(event: KeyboardEvent): void {
    if (event.key !== "Enter") return;
    event.preventDefault();
    addTyped();
  }

  return (
    <>
      <SelectField label="Another field" value={name} onChange={(event) => setName(event.target.value)}>
        <option value="">Choose a field</option>
        {fields.map((each) => (
          <option key={each.name} value={each.name}>
            {each.label}
          </option>
        ))}
      </SelectField>
      {field && !field.complete ? (
        <div className="flex items-end gap-2">
          <TextField
            label="Its exact value"
            className="min-w-0 flex-1"
            list={examplesId}
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
            onKeyDown={addOnEnter}
          />
          <datalist id={examplesId}>
            {field.values.map(({ value }) => (
              <option key={value} value={value} />
            ))}
          </datalist>
          <Button disabled={!typed} onClick={addTyped}>
            Add
          </Button>
        </div>
      ) : (
        <SelectField
          label="Its value"
          disabled={!field}
          value=""
          onChange={(event) => onPick(name, event.target.value)}
        >
          <option value="">Any value</option>
          {field?.values.map(({ value, documents }) => (
            <option key={value} value={value}>
              {value} ({formatInteger(documents)})
            </option>
          ))}
        </SelectField>
      )}
    </>
  );
}
