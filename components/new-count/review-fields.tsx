import type { ReactNode } from "react";
import { HIGHLIGHT_HINT, HighlightFields } from "@/components/count/highlight-fields";
import { Choice, SelectField, TextArea, TextField } from "@/components/ui/field";
import { formatQuantity } from "@/lib/text/format";
import type { Draft } from "./read-new-count";

export function ReviewFields({
  draft: { tags, continues },
  validates,
}: {
  draft: Draft;
  validates: boolean;
}): ReactNode {
  return (
    <>
      {validates && (
        <p className="text-muted">
          A validation is always blind. Do not highlight the terms that chose a pile, since the marks would
          point it out.
        </p>
      )}
      <div hidden={validates}>
        <Choice
          name="blind"
          defaultChecked
          label="Blind review"
          hint="Reviewers see neither the estimate nor the strata, so neither can sway them."
        />
      </div>
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          label="Second review (percent of draws)"
          name="secondReviewShare"
          type="number"
          min={0}
          max={100}
          step="any"
          defaultValue={0}
          hint="A colleague decides these again, blind. It takes two people."
        />
        <TextField
          label="Hourly rate ($)"
          name="hourlyRate"
          type="number"
          min={0}
          step="any"
          hint="Optional. For the cost so far and the cost saved."
        />
        <TextArea
          label="Issue tags"
          name="tags"
          readOnly={continues !== null}
          hint="Optional. One a line, up to 9. Each gets its own estimate."
        />
        {tags.length > 0 && (
          <SelectField label="A document is relevant when" name="tagThreshold" disabled={continues !== null}>
            <option value="">the reviewer says so</option>
            {tags.map((_, index) => (
              <option key={index} value={index + 1}>
                it has at least {formatQuantity(index + 1, "tag")}
              </option>
            ))}
          </SelectField>
        )}
      </div>
      <fieldset>
        <legend className="font-medium">Highlight terms</legend>
        <p className="mb-3 text-[13px] text-muted">{HIGHLIGHT_HINT}</p>
        <HighlightFields />
      </fieldset>
    </>
  );
}
