import type { ReactNode } from "react";
import { Choice, SelectField, TextField } from "@/components/ui/field";
import { METHODS } from "@/lib/sampling/method-catalog";
import { METHOD_NAMES, type StratifierName } from "@/lib/sampling/settings";
import type { DocumentField } from "@/lib/server/documents/fields";
import { FieldSelect } from "./field-select";
import { type Draft, INITIAL_VALUES } from "./read-new-count";

const STRATIFIERS: Record<StratifierName, string> = {
  dynpgm: "DynPgm (default)",
  dynpgmp: "DynPgmP, for proportional allocation",
  dirsol: "DirSol, for three strata",
  logbdr: "LogBdr, for few strata",
  ticks: "Equally spaced ticks",
  "fixed-width": "Equal widths of score",
  "fixed-height": "Equal numbers of documents",
};

const COMPARISONS = METHOD_NAMES.filter((name) => !METHODS[name].hasInterval);

function ShareField({ label, name }: { label: string; name: string }): ReactNode {
  return (
    <TextField
      label={`${label} (percent of reviews)`}
      name={name}
      type="number"
      min={1}
      max={75}
      step="any"
      placeholder="Default"
    />
  );
}

export function MethodFields({
  draft: { method },
  fields,
}: {
  draft: Draft;
  fields: DocumentField[];
}): ReactNode {
  const { needsGroups, usesScorer } = METHODS[method];
  const trainsOnce = usesScorer && method !== "adaptive";
  return (
    <>
      <fieldset className="space-y-3">
        <legend className="sr-only">Method</legend>
        {METHOD_NAMES.filter((name) => METHODS[name].hasInterval).map((name) => (
          <Choice
            key={name}
            type="radio"
            name="method"
            value={name}
            defaultChecked={name === INITIAL_VALUES.method}
            label={`${METHODS[name].title} (${name})`}
            hint={METHODS[name].suits}
          />
        ))}
        <p className="text-[13px] text-muted">
          {COMPARISONS.map((name) => `${METHODS[name].title} (${name})`).join(" and ")} have no guarantee, so
          they run only in the simulator, for comparison.
        </p>
      </fieldset>
      <div key={method} className="grid gap-4 border-t pt-5 sm:grid-cols-2">
        {needsGroups && <FieldSelect label="Field to stratify on" name="groupBy" fields={fields} required />}
        {(method === "adaptive" || method === "lss") && (
          <TextField
            label="Number of strata"
            name="strata"
            type="number"
            min={1}
            max={100}
            placeholder="Default"
          />
        )}
        {method === "lss" && (
          <SelectField label="Stratifier" name="stratifier">
            {Object.entries(STRATIFIERS).map(([name, label]) => (
              <option key={name} value={name}>
                {label}
              </option>
            ))}
          </SelectField>
        )}
        {method === "srs" && (
          <SelectField label="Interval" name="interval">
            <option value="">Exact (default)</option>
            <option value="wilson">Wilson</option>
          </SelectField>
        )}
        {usesScorer && (
          <SelectField label="Scorer" name="scorer">
            <option value="">Default</option>
            <option value="naive-bayes">Plain naive Bayes</option>
          </SelectField>
        )}
        {trainsOnce && <ShareField label="Training" name="trainingShare" />}
        {(method === "lss" || method === "ssn") && <ShareField label="Pilot" name="pilotShare" />}
        {trainsOnce && (
          <Choice
            name="uncertaintySampling"
            label="Spend part of the training on the documents that the scorer is least sure of"
            className="sm:col-span-2"
          />
        )}
      </div>
    </>
  );
}
