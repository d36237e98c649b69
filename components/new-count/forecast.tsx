"use client";

import { type ReactNode, useState } from "react";
import { SelectField } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/skeleton";
import { Stat } from "@/components/ui/stat";
import { forecastPlan, type ForecastRange, type PlanForecast } from "@/lib/sampling/forecast-plan";
import { formatInteger, formatPercent } from "@/lib/text/format";
import { describeWork, formatRange, REVIEWS_PER_HOUR } from "./describe-work";
import { type Draft, MAX_BUDGET } from "./read-new-count";

const GUESSES = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5];

function describeTooFew(
  { suggestedBudget }: NonNullable<PlanForecast["tooFew"]>,
  prevalence: number,
  guessed: number,
): string {
  const reviews = formatInteger(Number(suggestedBudget.toPrecision(2)));
  const mend =
    suggestedBudget > MAX_BUDGET
      ? "Narrow the population to where relevant documents are likely to be."
      : `A margin of half the count takes about ${reviews} reviews.`;
  return `Too few reviews if ${formatPercent(prevalence)} are relevant: the margin would be larger than the count itself (about ${formatInteger(guessed)}). ${mend}`;
}

interface WorkProps {
  draft: Draft;
  populationSize: number;
  reviews: ForecastRange;
}

export function WorkStats({ draft, populationSize, reviews }: WorkProps): ReactNode {
  const { checks, hourlyRate, secondReviewShare } = draft;
  const decisions = {
    low: reviews.low * (1 + secondReviewShare),
    high: reviews.high * (1 + secondReviewShare),
  };
  return (
    <>
      <Stat label="Documents" value={formatInteger(populationSize)} />
      <Stat
        label="Reviews"
        value={formatRange(reviews, formatInteger)}
        detail={`About ${describeWork(decisions, hourlyRate)} at ${REVIEWS_PER_HOUR} documents an hour.`}
      />
      {checks && (
        <Stat
          label="Checks"
          value={formatInteger(checks.size)}
          detail={`About ${describeWork({ low: checks.size, high: checks.size }, hourlyRate)} more. They widen the interval, to allow for reviewers' errors.`}
        />
      )}
    </>
  );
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

  const { reviews, margin, capped, tooFew } = forecastPlan({ ...draft, populationSize, prevalence });
  const { checks } = draft;
  return (
    <>
      <dl className="space-y-4">
        <WorkStats {...{ draft, populationSize, reviews }} />
        <Stat
          label="Margin, in documents"
          value={`± ${formatRange(margin, formatInteger)}`}
          detail={
            margin.high === 0
              ? `Every document will be reviewed, so the count will be exact${checks ? " as the reviewers call it" : ""}.`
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
        {tooFew
          ? describeTooFew(tooFew, prevalence, prevalence * populationSize)
          : capped && "The cap may come before this margin. Raise the cap, or ask for a wider margin."}
      </Notice>
    </>
  );
}
