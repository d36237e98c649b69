"use client";

import type { ReactNode } from "react";
import { SelectField, TextField } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { useApi } from "@/components/ui/use-api";
import type { DocumentField } from "@/lib/server/documents/fields";
import type { Limits } from "@/lib/server/documents/scope";
import type { ImportView } from "@/lib/server/imports/get-import";
import { formatDate, formatInteger } from "@/lib/text/format";
import { ChosenValues } from "./chosen-values";
import { FieldValuePicker } from "./field-value-picker";

interface LimitFieldsProps {
  matterId: string;
  value: Limits;
  onChange: (limits: Limits) => void;
  /** Offers no import that is left out of new counts. */
  forCount?: boolean;
}

function without<Item>(items: Item[], item: Item): Item[] {
  return items.filter((each) => each !== item);
}

export function LimitFields({ matterId, value: limits, onChange, forCount }: LimitFieldsProps): ReactNode {
  const importList = useApi<{ imports: ImportView[] }>(`/matters/${matterId}/imports`);
  const fieldList = useApi<{ fields: DocumentField[] }>(`/matters/${matterId}/fields`);
  const imports =
    importList.data?.imports.filter(
      (each) =>
        each.status === "done" && each.kind === "documents" && each.loaded + each.duplicates > each.repeats,
    ) ?? [];
  const fields = fieldList.data?.fields ?? [];
  const custodian = fields.find(({ name, complete }) => name === "custodian" && complete);
  const { importIds = [], custodians = [], metadata = [] } = limits;
  const change = (changes: Partial<Limits>): void => onChange({ ...limits, ...changes });

  function addValue(field: string, value: string): void {
    if (metadata.some((each) => each.field === field && each.value === value)) return;
    change({ metadata: [...metadata, { field, value }] });
  }

  const chosen = [
    ...importIds.map((id) => ({
      label: `Import: ${imports.find((each) => each.id === id)?.name ?? "…"}`,
      onRemove: () => change({ importIds: without(importIds, id) }),
    })),
    ...custodians.map((name) => ({
      label: `Custodian: ${name}`,
      onRemove: () => change({ custodians: without(custodians, name) }),
    })),
    ...metadata.map((limit) => ({
      label: `${fields.find(({ name }) => name === limit.field)?.label ?? limit.field}: ${limit.value}`,
      onRemove: () => change({ metadata: without(metadata, limit) }),
    })),
  ];

  return (
    <div className="@container space-y-4">
      <Notice tone="danger">{(importList.error ?? fieldList.error)?.message}</Notice>
      <div className="grid gap-4 @md:grid-cols-2 @4xl:grid-cols-6">
        <SelectField
          label="Imports"
          value=""
          onChange={(event) => change({ importIds: [...importIds, event.target.value] })}
        >
          <option value="">{importIds.length > 0 ? "Add another" : "Every import"}</option>
          {imports
            .filter(({ id, leftOut }) => !importIds.includes(id) && !(forCount && leftOut))
            .map(({ id, name, createdAt }) => (
              <option key={id} value={id}>
                {name} ({formatDate(createdAt)})
              </option>
            ))}
        </SelectField>
        <SelectField
          label="Custodians"
          value=""
          disabled={!custodian}
          onChange={(event) => change({ custodians: [...custodians, event.target.value] })}
        >
          <option value="">{custodians.length > 0 ? "Add another" : "Every custodian"}</option>
          {custodian?.values
            .filter(({ value }) => !custodians.includes(value))
            .map(({ value, documents }) => (
              <option key={value} value={value}>
                {value} ({formatInteger(documents)})
              </option>
            ))}
        </SelectField>
        <TextField
          label="Dated from"
          type="date"
          max="9999-12-31"
          value={limits.dateFrom ?? ""}
          onChange={(event) => change({ dateFrom: event.target.value || undefined })}
        />
        <TextField
          label="Dated to"
          type="date"
          max="9999-12-31"
          value={limits.dateTo ?? ""}
          onChange={(event) => change({ dateTo: event.target.value || undefined })}
        />
        <FieldValuePicker fields={fields.filter((field) => field !== custodian)} onPick={addValue} />
      </div>
      <ChosenValues values={chosen} />
      {(limits.dateFrom || limits.dateTo) && (
        <p className="text-[13px] text-muted">Documents without a date are left out.</p>
      )}
    </div>
  );
}
