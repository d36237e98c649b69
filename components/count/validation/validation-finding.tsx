import type { ReactNode } from "react";
import type { Tone } from "@/components/ui/badge";
import { Notice } from "@/components/ui/notice";
import { Stat } from "@/components/ui/stat";
import type { Measures, ValidationResult, Verdict } from "@/lib/sampling/validation";
import type { CountOverview } from "@/lib/server/counts/schemas";
import { formatPercent, formatQuantity } from "@/lib/text/format";
import { describeErrorRates } from "@/lib/text/reviewer-errors";
import {
  describeValidation,
  describeVerdict,
  formatShares,
  MEASURE_WORDS,
  type MeasureName,
  VERDICT_LABELS,
} from "@/lib/text/validation";

const TONES: Record<Verdict, Tone> = { met: "good", not_met: "danger", undecided: "warn" };
const MEASURES: MeasureName[] = ["recall", "precision", "elusion", "richness"];

interface ValidationProps {
  overview: CountOverview;
  validation: ValidationResult;
}

/** A verdict that came and went with each review would invite a stop at the right moment. */
function hasVerdict({ count, canFinish }: CountOverview): boolean {
  return count.status === "final" || canFinish;
}

function retell(measures: Measures, { validation, overview }: ValidationProps): string {
  const { sentence } = describeValidation(measures, validation.confidence);
  const differs = hasVerdict(overview) && measures.verdict !== validation.verdict;
  const verdict =
    differs && measures.verdict ? ` The verdict would then be “${VERDICT_LABELS[measures.verdict]}”.` : "";
  return `${sentence[0].toLowerCase()}${sentence.slice(1)}.${verdict}`;
}

/** The result as it would be without the checks, and with "cannot review" taken the other way. */
export function OtherReadings(props: ValidationProps): ReactNode {
  const { asCalled, ifUnreviewableRelevant } = props.validation;
  const { correction, cannotReview } = props.overview;
  return (
    <>
      {asCalled && (
        <p>
          By the reviewers&apos; calls alone, before the checks, {retell(asCalled, props)}{" "}
          {correction && describeErrorRates(correction)}
        </p>
      )}
      {ifUnreviewableRelevant && (
        <p>
          {cannotReview > 0 && `${formatQuantity(cannotReview, "drawn document")} could not be reviewed. `}
          Documents that cannot be reviewed count as not relevant. If all of them are relevant,{" "}
          {retell(ifUnreviewableRelevant, props)}
        </p>
      )}
    </>
  );
}

function VerdictNotice({ overview, validation }: ValidationProps): ReactNode {
  const { target, verdict } = validation;
  const words = describeVerdict(validation);
  if (!words || !verdict || target === null) return null;
  if (!hasVerdict(overview)) {
    const { checks } = overview.count;
    const work = checks && checks.stage !== "waived" ? "reviews and checks" : "reviews";
    return (
      <Notice>
        The target is a recall of at least {formatPercent(target, 4)}. The verdict comes once the {work} are
        done.
      </Notice>
    );
  }
  return (
    <Notice tone={TONES[verdict]}>
      <strong data-testid="verdict" className="font-semibold">
        {words.label}.
      </strong>{" "}
      {words.reason}
    </Notice>
  );
}

export function ValidationMeasures(props: ValidationProps): ReactNode {
  const { validation } = props;
  return (
    <div className="mt-4 space-y-4">
      <VerdictNotice {...props} />
      <dl className="grid grid-cols-2 gap-x-6 gap-y-5 border-t pt-4 md:grid-cols-4">
        {MEASURES.map((name) => {
          const { title, meaning, absent } = MEASURE_WORDS[name];
          const figure = validation[name];
          const shares = figure && formatShares(figure);
          const range = !shares
            ? absent
            : figure.lower === figure.upper
              ? "Exact"
              : `${shares.lower} to ${shares.upper}`;
          const detail = (
            <>
              <span className="block text-ink tabular-nums">{range}</span>
              {meaning}
            </>
          );
          return <Stat key={name} label={title} value={shares?.estimate ?? "–"} detail={detail} />;
        })}
      </dl>
    </div>
  );
}
