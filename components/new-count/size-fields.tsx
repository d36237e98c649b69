import type { ReactNode } from "react";
import { Choice, SelectField, TextField } from "@/components/ui/field";
import { METHODS } from "@/lib/sampling/method-catalog";
import { formatPercent } from "@/lib/text/format";
import { type Draft, INITIAL_VALUES, MAX_BUDGET } from "./read-new-count";

export function SizeFields({ draft: { method, precision, confidence } }: { draft: Draft }): ReactNode {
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
        max={MAX_BUDGET}
        defaultValue={precision ? 2400 : INITIAL_VALUES.budget}
        required
      />
      <SelectField label="Confidence level" name="confidence" defaultValue={INITIAL_VALUES.confidence}>
        <option value="0.9">90%</option>
        <option value="0.95">95%</option>
        <option value="0.99">99%</option>
      </SelectField>
      <Choice
        name="oneSided"
        label="Also state the least that the count can be"
        hint={`As in “at least 480, with ${formatPercent(confidence)} confidence”. It cannot be added later.`}
        className="sm:col-span-2"
      />
    </div>
  );
}
