import type { ReactNode } from "react";
import { QueryField } from "@/components/documents/query-field";
import { Choice, SelectField, TextArea, TextField } from "@/components/ui/field";
import { splitLines } from "@/components/ui/form-values";
import type { DocumentField } from "@/lib/server/documents/fields";
import type { Scope } from "@/lib/server/documents/scope";
import { formatInteger } from "@/lib/text/format";
import { FieldSelect } from "./field-select";
import { IdListField } from "./id-list-field";
import type { RuleDraft } from "./read-piles";

const KINDS: Record<RuleDraft["kind"], { label: string; except: string }> = {
  field: { label: "A field's values", except: "Take the documents that have none of these values instead" },
  ids: { label: "A list of ids", except: "Take the documents that are not on the list instead" },
  score: {
    label: "A score and a cutoff",
    except: "Take the documents below the cutoff, or without a score, instead",
  },
  query: { label: "A search", except: "Take the documents that the search does not find instead" },
};

export interface RuleContext {
  matterId: string;
  scope: Scope;
  fields: DocumentField[];
}

interface RuleProps {
  rule: RuleDraft;
  onChange: (change: Partial<RuleDraft>) => void;
}

const fold = (value: string): string => value.trim().toLowerCase();

/** Values match whatever their case, so "Yes" and "YES" are one choice. */
function mergeCases({ values }: DocumentField): DocumentField["values"] {
  const merged = new Map<string, DocumentField["values"][number]>();
  for (const { value, documents } of values) {
    const known = merged.get(fold(value));
    merged.set(fold(value), {
      value: known?.value ?? value.trim(),
      documents: (known?.documents ?? 0) + documents,
    });
  }
  merged.delete("");
  return [...merged.values()];
}

function ValueChoices({ field, rule, onChange }: RuleProps & { field: DocumentField }): ReactNode {
  const chosen = splitLines(rule.values);
  const blank = (
    <Choice
      label="Left blank"
      checked={rule.blank}
      onChange={({ target }) => onChange({ blank: target.checked })}
    />
  );
  if (!field.complete) {
    return (
      <div className="space-y-2">
        <TextArea
          label="Values"
          hint="One a line. The field has too many to list."
          value={rule.values}
          onChange={({ target }) => onChange({ values: target.value })}
        />
        {blank}
      </div>
    );
  }
  function toggle(value: string, isOn: boolean): void {
    const others = chosen.filter((each) => fold(each) !== fold(value));
    onChange({ values: (isOn ? [...others, value] : others).join("\n") });
  }
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1 font-medium">Values</legend>
      <div className="-m-1 grid max-h-56 gap-x-4 gap-y-1.5 overflow-y-auto p-1 wrap-anywhere sm:grid-cols-2">
        {mergeCases(field).map(({ value, documents }) => (
          <Choice
            key={value}
            label={
              <>
                <bdi>{value}</bdi>{" "}
                <span className="text-muted tabular-nums">({formatInteger(documents)})</span>
              </>
            }
            checked={chosen.some((each) => fold(each) === fold(value))}
            onChange={({ target }) => toggle(value, target.checked)}
          />
        ))}
        {blank}
      </div>
    </fieldset>
  );
}

/** Says which documents a pile takes. */
export function RuleFields({ matterId, scope, fields, ...props }: RuleContext & RuleProps): ReactNode {
  const { rule, onChange } = props;
  const { kind } = rule;
  const field = fields.find(({ name }) => name === rule.field);
  return (
    <div className="space-y-3">
      <div className="grid gap-4 sm:grid-cols-2">
        <SelectField
          label="Chosen by"
          value={kind}
          onChange={({ target }) => onChange({ kind: target.value as RuleDraft["kind"] })}
        >
          {Object.entries(KINDS).map(([value, { label }]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </SelectField>
        {(kind === "field" || kind === "score") && (
          <FieldSelect
            label="Field"
            fields={fields}
            required
            hint={!field && "If the review's coding is not here yet, add it as an overlay under Imports."}
            value={rule.field}
            onChange={({ target }) => onChange({ field: target.value, values: "", blank: false })}
          />
        )}
        {kind === "score" && (
          <TextField
            label="Cutoff"
            type="number"
            step="any"
            required
            hint="Documents with this score or a higher one are taken."
            value={rule.cutoff}
            onChange={({ target }) => onChange({ cutoff: target.value })}
          />
        )}
      </div>
      {kind === "field" && field && <ValueChoices field={field} {...props} />}
      {kind === "ids" && <IdListField list={rule} onChange={onChange} />}
      {kind === "query" && (
        <QueryField
          {...{ matterId, scope }}
          label="Searches"
          hint="One a line. A document that any of them finds is taken."
          value={rule.query}
          onChange={(query) => onChange({ query })}
        />
      )}
      <Choice
        label={KINDS[kind].except}
        className="text-[13px] text-muted"
        checked={rule.except}
        onChange={({ target }) => onChange({ except: target.checked })}
      />
    </div>
  );
}
