import clsx from "clsx";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { CountOverview } from "@/lib/server/counts/schemas";
import { describeFinding, roundFigures } from "@/lib/text/finding";
import { formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";
import { describeErrorEffect, describeErrorRates } from "@/lib/text/reviewer-errors";
import { describeValidation } from "@/lib/text/validation";
import { StatusBadge } from "./status-badge";
import { OtherReadings } from "./validation/validation-finding";

function Unreviewable({ cannotReview, ifUnreviewableRelevant, count }: CountOverview): ReactNode {
  if (!ifUnreviewableRelevant) return null;
  const { estimate, lower, upper } = roundFigures(ifUnreviewableRelevant, count.populationSize);
  const range = `about ${formatInteger(estimate)} (${formatInteger(lower)} to ${formatInteger(upper)})`;
  return (
    <p>
      {formatQuantity(cannotReview, "drawn document")} could not be reviewed. Such documents count as not
      relevant; if all were relevant, the count would be {lower === upper ? formatInteger(estimate) : range}.
    </p>
  );
}

function Mistakes({
  correction,
  ifOrdinaryErrors,
  count: { checks, populationSize },
}: CountOverview): ReactNode {
  if (correction) {
    const { estimate, lower, upper } = roundFigures(correction.asCalled, populationSize);
    return (
      <p>
        As the reviewers called them, before the checks, the count was about {formatInteger(estimate)} (
        {formatInteger(lower)} to {formatInteger(upper)}). {describeErrorRates(correction)}
      </p>
    );
  }
  if (checks && checks.stage !== "waived") return null;
  return ifOrdinaryErrors && <p>{describeErrorEffect(ifOrdinaryErrors, populationSize)}</p>;
}

function describeAllowance({ checks, result }: CountOverview["count"]): string {
  if (checks && result?.corrected) {
    return `It is what the checkers would find, estimated from the reviews and ${formatQuantity(checks.size, "check")}.`;
  }
  return checks && checks.stage !== "waived"
    ? "The figure is as the reviewers called it, until the checks correct it."
    : "The figure allows for sampling error, not for reviewers' mistakes.";
}

function explainNoResult({ count: { status, progress, plan } }: CountOverview): [string, string] {
  if (status === "abandoned")
    return ["This count was abandoned", "It has no result. Its report keeps the record of what was done."];
  if (progress.drawn === 0)
    return [
      "Drawing the first documents",
      "The population and the seed are frozen. Reviewing can start in a moment.",
    ];
  const when = plan.validation
    ? "once every pile has its first reviews"
    : "within about the first 30 reviews";
  return ["No estimate yet", `It appears ${when}, and narrows as more come in.`];
}

function readFinding({
  count,
  cannotReview,
}: CountOverview): { claim: string; interval: string | null; missed?: string } | null {
  const { result, validation, populationSize, plan } = count;
  if (plan.validation) return validation && describeValidation(validation, plan.confidence);
  return result && describeFinding({ result, populationSize, confidence: plan.confidence, cannotReview });
}

/** The sentence on top of the count page. */
export function Finding({ overview }: { overview: CountOverview }): ReactNode {
  const { count, simulatedReviews } = overview;
  const { result, validation, populationSize, plan, status } = count;
  const finding = readFinding(overview);
  const [title, hint] = explainNoResult(overview);
  return (
    <div>
      <div className="mb-2 flex flex-wrap gap-1.5">
        {plan.validation && <Badge>Validation</Badge>}
        {(status !== "running" || !result) && <StatusBadge status={status} />}
        {result?.provisional && <Badge tone="warn">Provisional</Badge>}
        {result?.corrected && <Badge tone="good">Corrected by checks</Badge>}
        {count.checks?.stage === "waived" && <Badge tone="warn">Checks waived</Badge>}
        {count.progress.stoppedEarly && <Badge>Stopped early</Badge>}
        {simulatedReviews > 0 && <Badge>{formatQuantity(simulatedReviews, "simulated review")}</Badge>}
      </div>
      <p
        data-testid="finding"
        className="font-serif text-[22px] leading-tight tracking-tight tabular-nums sm:text-[28px]"
      >
        {finding?.claim ?? title}
        {finding?.interval && (
          <>
            {" "}
            <span className={clsx("text-muted", !finding.missed && "sm:inline-block")}>
              ({finding.interval})
            </span>
          </>
        )}
        {finding?.missed && `; ${finding.missed}`}
      </p>
      <div className="mt-2 max-w-3xl space-y-1 text-[13px] text-muted">
        <p>
          {result &&
            !plan.validation &&
            `That is ${formatPercent(result.estimate / populationSize)} of the population. `}
          {finding ? describeAllowance(count) : hint}
        </p>
        {typeof result?.atLeast === "number" && (
          <p>
            At least {formatInteger(result.atLeast)} are relevant, with {formatPercent(plan.confidence)}{" "}
            confidence.
          </p>
        )}
        {validation && <OtherReadings overview={overview} validation={validation} />}
        {!plan.validation && <Mistakes {...overview} />}
        {!plan.validation && <Unreviewable {...overview} />}
      </div>
    </div>
  );
}
