import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Stat, Stats } from "@/components/ui/stat";
import type { QualityView } from "@/lib/server/quality/get-quality";
import { formatInteger, formatPercent } from "@/lib/text/format";

function Overturns({ overturns }: Pick<QualityView, "overturns">): ReactNode {
  if (!overturns) return null;
  const { onFirstCalls, ifAllChecked, lost, gained } = overturns;
  return (
    <div className="mt-5 border-t pt-4">
      <h3 className="font-semibold">How far overturns could move the count</h3>
      <p className="mt-1 max-w-3xl">
        On first calls alone, the estimate is {formatInteger(onFirstCalls)}. If every draw had a second
        review, it would be about{" "}
        <strong className="font-semibold">{formatInteger(ifAllChecked.estimate)}</strong>, and could lie
        anywhere from {formatInteger(ifAllChecked.lower)} to {formatInteger(ifAllChecked.upper)}.
      </p>
      <p className="mt-1 max-w-3xl text-[13px] text-muted">
        Overturned: {lost.overturned} of the {lost.checked} checked calls of relevant, and {gained.overturned}{" "}
        of the {gained.checked} others. Until there is a ruling, the second review is taken to be right. This
        range is apart from the count&apos;s own interval.
      </p>
    </div>
  );
}

export function AgreementCard({ quality }: { quality: QualityView }): ReactNode {
  const { agreement, secondReviewShare, confidence, overturns } = quality;
  const { pairs, agreed, raw, kappa } = agreement;
  const share = formatPercent(secondReviewShare);
  if (!raw) {
    return (
      <Card>
        <EmptyState
          title={secondReviewShare > 0 ? "No second review is in yet" : "This count has no second review"}
        >
          {secondReviewShare > 0
            ? `A random ${share} of the draws go to a second person. Their agreement will show here.`
            : "To measure how well reviewers agree, set a share for second review when you start a count."}
        </EmptyState>
      </Card>
    );
  }
  const level = `${formatPercent(confidence)} interval`;
  return (
    <Card
      title="Agreement"
      description={`A random ${share} of the draws, chosen before any call, go to a second person who cannot see the first call. Agreement is measured on what each called first.`}
    >
      <Stats>
        <Stat
          label="Second reviews"
          value={formatInteger(pairs)}
          detail={`${formatInteger(pairs - agreed)} disagreed`}
        />
        <Stat
          label="Agreement"
          value={formatPercent(raw.value)}
          detail={`${level} ${formatPercent(raw.lower)} to ${formatPercent(raw.upper)}`}
        />
        <Stat
          label="Cohen's kappa (1 is perfect, 0 is chance)"
          value={kappa?.value.toFixed(2) ?? "Undefined"}
          detail={
            kappa
              ? `${level} ${kappa.lower.toFixed(2)} to ${kappa.upper.toFixed(2)}`
              : "Every call so far is the same."
          }
        />
      </Stats>
      <Overturns overturns={overturns} />
    </Card>
  );
}
