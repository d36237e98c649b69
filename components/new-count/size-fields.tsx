import type { ReactNode } from "react";
import { SelectField, TextField } from "@/components/ui/field";
import { METHODS } from "@/lib/sampling/method-catalog";
import { type Draft, INITIAL_VALUES } from "./read-new-count";

export function SizeFields({ draft: { method, precision } }: { draft: Draft }): ReactNode {
  const { supportsPrecision } = METHODS[method];
  const isRelative = precision?.kind === "relative";
  return (
    <div className="grid gap-4 sm:grid-cols-2">
      <SelectField key={String(supportsPrecision)} label="Stop at" name="stop">
        <option value="reviews">A number of reviews</option>
        {supportsPrecision && <option value="documents">A margin, in documents</option>}
        {supportsPrecision && <option value="relative">A margin, relative to the estimate</option>}
      </SelectField>
      {precision && (
        <TextField
          key={precision.kind}
          label={isRelative ? "Margin (± percent of the estimate)" : "Margin (± documents)"}
          name="margin"
          hint="A loose margin stops after few reviews, which biases the estimate within its interval."
          type="number"
          min={1}
          max={isRelative ? 100 : undefined}
          step="any"
          defaultValue={isRelative ? 10 : 100}
          required
        />
      )}
      <TextField
        key={precision ? "cap" : "reviews"}
        label={precision ? "At most this many reviews" : "Number of reviews"}
        name="budget"
        type="number"
        min={1}
        max={20_000}
        defaultValue={precision ? 2400 : INITIAL_VALUES.budget}
        required
      />
      <SelectField label="Confidence level" name="confidence" defaultValue={INITIAL_VALUES.confidence}>
        <option value="0.9">90%</option>
        <option value="0.95">95%</option>
        <option value="0.99">99%</option>
      </SelectField>
    </div>
  );
}
