import type { ReactNode } from "react";
import { Choice, SelectField, TextField } from "@/components/ui/field";
import { METHODS } from "@/lib/sampling/method-catalog";
import { formatPercent } from "@/lib/text/format";
import { type Draft, INITIAL_VALUES, MAX_BUDGET } from "./read-new-count";

const LEVELS = [0.9, 0.95, 0.99];

/** A plan that is copied may have a level of its own. */
export function ConfidenceField({ confidence, isKept }: { confidence: number; isKept?: boolean }): ReactNode {
  return (
    <SelectField
      label="Confidence level"
      name="confidence"
      defaultValue={INITIAL_VALUES.confidence}
      disabled={isKept}
    >
      {[...new Set([...LEVELS, confidence])].map((level) => (
        <option key={level} value={level}>
          {formatPercent(level)}
        </option>
      ))}
    </SelectField>
  );
}

export function SizeFields({
  draft: { method, precision, confidence, continues },
}: {
  draft: Draft;
}): ReactNode {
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
      <ConfidenceField confidence={confidence} isKept={continues !== null} />
      <Choice
        name="oneSided"
        label="Also state the least that the count can be"
        hint={`As in “at least 480, with ${formatPercent(confidence)} confidence”. It cannot be added later.`}
        className="sm:col-span-2"
      />
    </div>
  );
}
