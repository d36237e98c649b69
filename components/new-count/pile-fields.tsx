import type { ReactNode } from "react";
import { PileSizes } from "@/components/count/validation/pile-sizes";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { MOST_WITHHELD_PILES } from "@/lib/sampling/validation/piles";
import type { CountPreview } from "@/lib/server/counts/start/preview-count";
import { EMPTY_RULE, type PilesDraft } from "./read-piles";
import { type RuleContext, RuleFields } from "./rule-fields";

const USUAL_REASONS = ["Culled by search terms", "Coded not responsive", "Never reviewed"];

type Reason = PilesDraft["reasons"][number];
type Division = NonNullable<CountPreview["division"]>;

interface PileFieldsProps extends RuleContext {
  piles: PilesDraft;
  onChange: (piles: PilesDraft) => void;
  division: Division | null;
}

function LiveSizes({ division }: { division: Division }): ReactNode {
  const { piles, unknownIds } = division;
  const isNothingWithheld = piles.slice(1).every(({ size }) => size === 0);
  return (
    <div className="space-y-3 border-t pt-4" aria-live="polite">
      <PileSizes division={division} />
      {unknownIds.length > 0 && (
        <details className="text-[13px]">
          <summary className="w-fit rounded-sm text-accent">Show the ids that matched no document</summary>
          <p
            tabIndex={0}
            className="mt-1 max-h-40 overflow-y-auto wrap-anywhere whitespace-pre-line text-muted"
          >
            {unknownIds.join("\n")}
          </p>
        </details>
      )}
      <Notice tone="warn">
        {piles[0].size === 0
          ? "No document counts as produced, so the review would have found nothing. Check the choice above."
          : isNothingWithheld &&
            "Every document counts as produced, so nothing can have been missed. Check the choice above."}
      </Notice>
    </div>
  );
}

export function PileFields({ piles, onChange, division, ...context }: PileFieldsProps): ReactNode {
  const { produced, reasons } = piles;
  function changeReason(key: number, change: Partial<Reason>): void {
    onChange({
      ...piles,
      reasons: reasons.map((reason) => (reason.key === key ? { ...reason, ...change } : reason)),
    });
  }
  // Typed sizes belong to places among the piles, which these move.
  const setReasons = (changed: Reason[]): void =>
    onChange({ ...piles, reasons: changed, sampleSizes: piles.sampleSizes.slice(0, 1) });
  function addReason(): void {
    const name = USUAL_REASONS.find((usual) => !reasons.some((reason) => reason.name === usual)) ?? "";
    setReasons([...reasons, { key: (reasons.at(-1)?.key ?? 0) + 1, name, rule: EMPTY_RULE }]);
  }
  return (
    <div className="mt-4 space-y-5 border-t pt-4">
      <fieldset className="min-w-0">
        <legend className="mb-3 font-semibold">The documents that the review produced</legend>
        <RuleFields
          {...context}
          rule={produced}
          onChange={(change) => onChange({ ...piles, produced: { ...produced, ...change } })}
        />
      </fieldset>
      {reasons.map(({ key, name, rule }, place) => (
        <fieldset key={key} className="min-w-0 space-y-3 rounded-md border p-4">
          <legend className="sr-only">Reason {place + 1}</legend>
          <div className="flex items-end gap-3">
            <TextField
              label="Reason for withholding"
              className="min-w-0 flex-1"
              required
              maxLength={60}
              value={name}
              onChange={({ target }) => changeReason(key, { name: target.value })}
            />
            <Button
              variant="ghost"
              onClick={() => setReasons(reasons.filter((reason) => reason.key !== key))}
            >
              Remove
            </Button>
          </div>
          <RuleFields
            {...context}
            rule={rule}
            onChange={(change) => changeReason(key, { rule: { ...rule, ...change } })}
          />
        </fieldset>
      ))}
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <Button size="small" disabled={reasons.length >= MOST_WITHHELD_PILES - 1} onClick={addReason}>
          Add a reason for withholding
        </Button>
        <p className="flex-1 basis-64 text-[13px] text-muted">
          Optional. Each reason gets its own count of missed documents, and the report prints its name. A
          withheld document has the first reason that fits it.
        </p>
      </div>
      {division && <LiveSizes division={division} />}
    </div>
  );
}
