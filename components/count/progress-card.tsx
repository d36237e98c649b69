import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { ProgressBar } from "@/components/ui/progress-bar";
import type { CountOverview } from "@/lib/server/counts/schemas";
import { formatDuration, formatInteger, formatQuantity } from "@/lib/text/format";
import { ChecksProgress } from "./checks-progress";
import { describeMargin, describeProgress } from "./describe-count";

function describeWhatIsLeft({ forecast, count: { plan, progress } }: CountOverview): string | null {
  if (!forecast || forecast.reviewsLeft === 0) return null;
  const reviews = formatQuantity(forecast.reviewsLeft, "review");
  const time =
    forecast.secondsLeft === null ? "" : `, about ${formatDuration(forecast.secondsLeft)} at this pace`;
  if (!plan.precision || progress.fullyDrawn) return `${reviews} left${time}.`;
  if (forecast.capped)
    return `${reviews} left${time}. The cap is likely to come before the margin of ${describeMargin(plan.precision)}.`;
  return `About ${reviews} left to reach ${describeMargin(plan.precision)}${time}.`;
}

function Saving({ randomSampleReviews, count }: CountOverview): ReactNode {
  if (randomSampleReviews === null) return null;
  const saved = randomSampleReviews - count.progress.reviewed;
  return (
    <div className="mt-4 border-t pt-4">
      <p className="text-[13px] text-muted">A plain random sample would need</p>
      <p className="text-xl font-semibold tracking-tight tabular-nums">
        {formatQuantity(randomSampleReviews, "review")}
      </p>
      <p className="text-[13px] text-muted">
        {count.result?.corrected
          ? "for an interval as narrow as before the checks."
          : "for an interval this narrow."}{" "}
        {saved > 0 ? `${formatInteger(saved)} saved.` : "None are saved."}
      </p>
    </div>
  );
}

export function ProgressCard({ overview }: { overview: CountOverview }): ReactNode {
  const { progress } = overview.count;
  return (
    <Card title="Progress">
      <p className="mb-2 tabular-nums">{describeProgress(overview.count)}</p>
      <ProgressBar label="Reviews done" value={progress.reviewed} max={progress.planned} />
      <p className="mt-2 text-[13px] text-muted empty:hidden">{describeWhatIsLeft(overview)}</p>
      <ChecksProgress count={overview.count} className="mt-4" />
      <Saving {...overview} />
    </Card>
  );
}
