import type { ReactNode } from "react";
import { Choice, TextField } from "@/components/ui/field";
import { FEWEST_A_PILE } from "@/lib/sampling/validation/plan-validation";
import { formatQuantity } from "@/lib/text/format";
import { type Draft, MAX_BUDGET } from "./read-new-count";
import { type PilesDraft, proposeSizes, VALIDATION_REVIEWS } from "./read-piles";
import { ConfidenceField } from "./size-fields";

interface SizeProps {
  draft: Draft;
  piles: PilesDraft;
  /** Undefined until the produced pile is chosen. */
  sizes: { name: string; size: number }[] | undefined;
  onChange: (piles: PilesDraft) => void;
}

function SampleSizes({ piles, sizes, onChange }: SizeProps): ReactNode {
  if (!sizes) {
    return (
      <p className="text-muted sm:col-span-2">
        Once the piles are known, each gets its number of reviews here.
      </p>
    );
  }
  const proposed = proposeSizes(sizes.map(({ size }) => size));
  const type = (changed: number, typed: string): void =>
    onChange({
      ...piles,
      sampleSizes: sizes.map((_, pile) => (pile === changed ? typed : (piles.sampleSizes[pile] ?? ""))),
    });
  return sizes.map(
    ({ name, size }, pile) =>
      size > 0 && (
        <TextField
          key={pile}
          label={`Reviews of “${name}”`}
          type="number"
          min={Math.min(size, FEWEST_A_PILE)}
          max={MAX_BUDGET}
          placeholder={String(proposed[pile])}
          hint={`The pile holds ${formatQuantity(size, "document")}.`}
          value={piles.sampleSizes[pile] ?? ""}
          onChange={({ target }) => type(pile, target.value)}
        />
      ),
  );
}

export function ValidationSizeFields(props: SizeProps): ReactNode {
  const { draft } = props;
  return (
    <div className="grid gap-4 sm:grid-cols-2">
      <fieldset className="space-y-3 sm:col-span-2">
        <legend className="sr-only">Design</legend>
        <Choice
          type="radio"
          name="design"
          value="adaptive"
          defaultChecked
          label="Learned strata inside each pile"
          hint="It learns where the missed documents lie, and usually gives a narrower interval for the same reviews."
        />
        <Choice
          type="radio"
          name="design"
          value="srs"
          label="A plain random sample of each pile"
          hint="For a protocol that stipulates one. Type its sizes; Tallymark does not check them against any protocol."
        />
      </fieldset>
      {draft.method === "srs" ? (
        <SampleSizes {...props} />
      ) : (
        <TextField
          label="Number of reviews"
          name="budget"
          type="number"
          min={1}
          max={MAX_BUDGET}
          defaultValue={VALIDATION_REVIEWS}
          required
        />
      )}
      <ConfidenceField confidence={draft.confidence} />
      <TextField
        label="Target recall (percent)"
        name="target"
        type="number"
        min={1}
        max={99.9}
        step="any"
        hint="Optional. The result then says whether recall is at least this. It cannot be added or changed later."
      />
    </div>
  );
}
