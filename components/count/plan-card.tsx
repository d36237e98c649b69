import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import type { CountDetail } from "@/lib/server/counts/schemas";
import { formatDate, formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";
import { describeMargin, describeMethod } from "./describe-count";

export function PlanCard({ count, query }: { count: CountDetail; query?: string | null }): ReactNode {
  const { plan, checks, secondReviewShare } = count;
  const facts = {
    Method: describeMethod(plan),
    Version: plan.version,
    Population: formatQuantity(count.populationSize, "document"),
    ...(query && { "Limited to": query }),
    ...(plan.validation?.target && { Target: `At least ${formatPercent(plan.validation.target, 4)} recall` }),
    "Stops at": plan.precision ? describeMargin(plan.precision) : formatQuantity(plan.budget, "review"),
    ...(plan.oneSided && { "Also states": "The least that it can be" }),
    Checks: checks ? formatInteger(checks.size) + (checks.stage === "waived" ? ", waived" : "") : "None",
    "Second review": secondReviewShare > 0 ? `${formatPercent(secondReviewShare)} of draws` : "None",
    Reviewers: count.blind ? "Blind to the estimate" : "See the estimate",
    Started: formatDate(count.createdAt),
  };
  return (
    <Card title="Plan">
      <dl className="grid grid-cols-[auto_1fr] gap-x-4 gap-y-1.5 text-[13px]">
        {Object.entries(facts).map(([name, value]) => (
          <div key={name} className="contents">
            <dt className="text-muted">{name}</dt>
            <dd className="text-right wrap-anywhere">{value}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
