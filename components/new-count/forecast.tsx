"use client";

import { type ReactNode, useState } from "react";
import { SelectField } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/skeleton";
import { Stat } from "@/components/ui/stat";
import { forecastPlan, type ForecastRange } from "@/lib/sampling/forecast-plan";
import { formatDuration, formatInteger, formatMoney, formatPercent } from "@/lib/text/format";
import type { Draft } from "./read-new-count";

const REVIEWS_PER_HOUR = 50;
const GUESSES = [0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5];

function formatRange({ low, high }: ForecastRange, format: (value: number) => string): string {
  return format(low) === format(high) ? format(low) : `${format(low)} to ${format(high)}`;
}

export function Forecast({
  draft,
  populationSize,
}: {
  draft: Draft;
  populationSize: number | undefined;
}): ReactNode {
  const [prevalence, setPrevalence] = useState(0.1);
  if (populationSize === undefined) return <Skeleton />;
  if (populationSize === 0)
    return (
      <Notice tone="warn">There are no documents to count. Import some, or widen the population.</Notice>
    );
  if (!(draft.budget >= 1) || (draft.precision && !(draft.precision.margin > 0)))
    return <Notice>Fill in the size to see a forecast.</Notice>;

  const { reviews, margin, capped } = forecastPlan({ ...draft, populationSize, prevalence });
  const hours = (count: number): number => (count * (1 + draft.secondReviewShare)) / REVIEWS_PER_HOUR;
  const { hourlyRate } = draft;
  const cost = hourlyRate
    ? `, or ${formatRange(reviews, (count) => formatMoney(hours(count) * hourlyRate))},`
    : "";
  const time = formatRange(reviews, (count) =>
    formatDuration(3600 * (hours(count) > 3 ? Math.round(hours(count)) : hours(count))),
  );
  return (
    <>
      <dl className="space-y-4">
        <Stat label="Documents" value={formatInteger(populationSize)} />
        <Stat
          label="Reviews"
          value={formatRange(reviews, formatInteger)}
          detail={`About ${time}${cost} at ${REVIEWS_PER_HOUR} documents an hour.`}
        />
        <Stat
          label="Margin, in documents"
          value={`± ${formatRange(margin, formatInteger)}`}
          detail={
            margin.high === 0
              ? "Every document will be reviewed, so the count will be exact."
              : (margin.low < margin.high - 1 || reviews.low < reviews.high) &&
                "The better end needs a question that the scorer can learn."
          }
        />
      </dl>
      <SelectField
        label="If the share that is relevant is about"
        value={prevalence}
        onChange={({ target }) => setPrevalence(Number(target.value))}
        hint="A guess, for this forecast only."
      >
        {GUESSES.map((guess) => (
          <option key={guess} value={guess}>
            {formatPercent(guess)}
          </option>
        ))}
      </SelectField>
      <Notice tone="warn">
        {capped && "The cap may come before this margin. Raise the cap, or ask for a wider margin."}
      </Notice>
    </>
  );
}
