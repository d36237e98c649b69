"use client";

import { type ReactNode, useState } from "react";
import { SelectField } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { Stat } from "@/components/ui/stat";
import { sum } from "@/lib/sampling/allocate-sample";
import {
  forecastValidation,
  type ValidationForecast as Likely,
} from "@/lib/sampling/validation/forecast-validation";
import { formatInteger, formatPercent } from "@/lib/text/format";
import { formatRange } from "./describe-work";
import { WorkStats } from "./forecast";
import { type Draft, MAX_BUDGET } from "./read-new-count";

const GUESSES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 0.99];
const USUAL_TARGET = 0.75;

function GuessField({
  label,
  value,
  onChange,
}: {
  label: string;
  value: number;
  onChange: (guess: number) => void;
}): ReactNode {
  return (
    <SelectField label={label} value={value} onChange={({ target }) => onChange(Number(target.value))}>
      {GUESSES.map((guess) => (
        <option key={guess} value={guess}>
          {formatPercent(guess)}
        </option>
      ))}
    </SelectField>
  );
}

function warnOfSize({ reviews }: NonNullable<Likely["verdict"]>, budget: number): string | false {
  if (reviews.low > MAX_BUDGET)
    return "A recall this near the target needs more reviews than a count can take.";
  return (
    budget < reviews.low && "With fewer reviews than that, the result may well be “too few reviews to say”."
  );
}

export function ValidationForecast({
  draft,
  sizes,
}: {
  draft: Draft;
  sizes: number[] | undefined;
}): ReactNode {
  const [guessedRecall, setRecall] = useState<number | null>(null);
  const [precision, setPrecision] = useState(0.7);
  if (!sizes || !draft.validation)
    return <Notice>Say which documents the review produced to see a forecast.</Notice>;
  const { method, confidence, budget, validation } = draft;
  const { target, sampleSizes } = validation;
  if (!(budget >= 1) || (target !== null && !(target > 0 && target < 1)))
    return <Notice>Fill in the size, and any target from 1 to 99.9, to see a forecast.</Notice>;

  const recall = guessedRecall ?? GUESSES.find((guess) => guess > (target ?? USUAL_TARGET) + 0.09) ?? 0.99;
  const likely = forecastValidation({
    method,
    sizes,
    sampleSizes,
    precision,
    recall,
    target,
    confidence,
    budget,
  });
  const reviews = Math.min(budget, sum(sizes));
  const round = (value: number): string => formatInteger(Math.min(sum(sizes), Number(value.toPrecision(2))));
  return (
    <>
      <dl className="space-y-4">
        <WorkStats draft={draft} populationSize={sum(sizes)} reviews={{ low: reviews, high: reviews }} />
        {likely && (
          <Stat
            label="Recall's likely interval"
            value={formatRange(
              { low: likely.interval.typical.lower, high: likely.interval.typical.upper },
              (share) => formatPercent(share, 0),
            )}
          />
        )}
        {likely?.verdict && (
          <Stat
            label={`Reviews to show that the target is ${likely.verdict.expected === "met" ? "met" : "not met"}`}
            value={formatRange(likely.verdict.reviews, round)}
            detail={`So many give a verdict four times in five.${method === "srs" ? "" : " The lower figure needs a question that the scorer can learn."}${draft.checks ? " Allow more for the checks." : ""}`}
          />
        )}
      </dl>
      {likely && (
        <div>
          <div className="grid grid-cols-2 gap-3">
            <GuessField label="If recall is" value={recall} onChange={setRecall} />
            <GuessField label="and precision is" value={precision} onChange={setPrecision} />
          </div>
          <p className="mt-1.5 text-[13px] text-muted">Guesses, for this forecast only.</p>
        </div>
      )}
      <Notice tone="warn">{likely?.verdict && warnOfSize(likely.verdict, budget)}</Notice>
    </>
  );
}
