import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Stat, Stats } from "@/components/ui/stat";
import { MILESTONES } from "@/lib/sampling/ranking/trace-curve";
import type { RankingView } from "@/lib/server/ranking/schemas";
import { formatInteger, formatPercent } from "@/lib/text/format";
import { CurveChart } from "./curve-chart";

export function CurveCard({ curve, total }: Pick<RankingView, "curve" | "total">): ReactNode {
  if (curve.length === 0) {
    return (
      <Notice tone="warn">
        The sample held no relevant document, so this order rests on the question and any hints alone, and
        nothing tells how far down it to review.
      </Notice>
    );
  }
  return (
    <Card
      title="How far down the list to review"
      description="This is an estimate from the sample, without the count's guarantee. It has no interval, and it is too hopeful when relevant documents that the sample did not meet lie far down the list. To learn what a review really found, validate it."
      actions={<Badge tone="warn">Estimate</Badge>}
    >
      <div className="space-y-6">
        <Stats>
          {MILESTONES.map((share) => (
            <Stat
              key={share}
              label={`To find about ${share}% of the relevant ones`}
              value={`Review the top ${formatInteger(curve[share - 1])}`}
              detail={`${formatPercent(curve[share - 1] / total)} of the documents`}
            />
          ))}
        </Stats>
        <CurveChart curve={curve} total={total} />
      </div>
    </Card>
  );
}
