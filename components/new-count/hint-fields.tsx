import { type ReactNode, useState } from "react";
import { QueryField } from "@/components/documents/query-field";
import { Card } from "@/components/ui/card";
import { Choice, TextArea } from "@/components/ui/field";
import type { CopiedPlan } from "@/lib/server/counts/sequels/copy-plan";
import { formatQuantity } from "@/lib/text/format";
import { Disclosure } from "./disclosure";
import { FieldSelect } from "./field-select";
import type { Draft } from "./read-new-count";
import type { RuleContext } from "./rule-fields";

interface HintFieldsProps extends RuleContext {
  draft: Draft;
  copied: CopiedPlan | null;
  /** As they are when the fields appear. */
  searches: string;
}

export function HintFields({
  matterId,
  scope,
  draft,
  fields,
  copied,
  ...initial
}: HintFieldsProps): ReactNode {
  const [searches, setSearches] = useState(initial.searches);
  const coding = fields.find(({ name }) => name === draft.hints.earlierCoding?.field);
  const commonest = coding?.values.slice(0, 5).map(({ value }) => value);
  return (
    <>
      {copied && copied.calls > 0 && (
        <Card>
          <Choice
            name="earlierCalls"
            label={`Use the earlier count's ${formatQuantity(copied.calls, "call")} as hints`}
            hint="They give the scorer a head start and never enter the estimate. A document that is drawn again is reviewed again."
          />
        </Card>
      )}
      <Disclosure
        title="What you already know"
        description="Search terms, earlier coding or another tool's scores give the scorer a head start."
      >
        <p className="text-muted">
          These only steer which documents are drawn. They never enter the estimate, so a wrong hint costs
          precision, not honesty.
        </p>
        <QueryField
          {...{ matterId, scope }}
          label="Search terms"
          name="searchTerms"
          asHints
          hint="One word, phrase or search a line that relevant documents are likely to match."
          value={searches}
          onChange={setSearches}
        />
        <div className="grid gap-4 sm:grid-cols-2">
          <FieldSelect
            label="Field with earlier coding"
            name="codingField"
            fields={fields}
            disabled={draft.earlierCallsFrom !== null}
            hint={
              draft.earlierCallsFrom
                ? "The earlier count's calls take its place."
                : commonest && `Its commonest values: ${commonest.join(", ")}`
            }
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
      </Disclosure>
    </>
  );
}
