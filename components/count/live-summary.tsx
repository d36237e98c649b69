import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { ProgressBar } from "@/components/ui/progress-bar";
import type { CountDetail } from "@/lib/server/counts/schemas";
import { formatInteger } from "@/lib/text/format";
import { ChecksProgress } from "./checks-progress";
import { describeProgress, summarizeResult } from "./describe-count";

const MAX_STRATA = 12;

function StrataProgress({ strata }: { strata: CountDetail["strataProgress"] }): ReactNode {
  if (strata.length === 0 || strata.length > MAX_STRATA) return null;
  return (
    <div>
      <h3 className="font-medium">By stratum, whole count</h3>
      <ul className="mt-1.5 space-y-1 text-xs text-muted tabular-nums">
        {strata.map(({ stratum, reviewed, drawn }) => (
          <li key={stratum} className="grid grid-cols-[1rem_1fr_4rem] items-center gap-2">
            {stratum + 1}
            <ProgressBar label={`Stratum ${stratum + 1}`} value={reviewed} max={drawn} />
            <span className="text-right">
              {formatInteger(reviewed)} / {formatInteger(drawn)}
            </span>
          </li>
        ))}
      </ul>
    </div>
  );
}

/** The review room's side panel: progress, and the estimate for those who may see it. */
export function LiveSummary({
  count,
  hidesEstimate = false,
}: {
  count: CountDetail;
  hidesEstimate?: boolean;
}): ReactNode {
  const { progress, result, plan } = count;
  // A recall that moved with each call would tell the pile of the document just decided.
  const isHidden = hidesEstimate || plan.validation !== undefined;
  const finding = !isHidden && summarizeResult(count);
  return (
    <div className="space-y-4 text-[13px]">
      <div>
        <p className="mb-1.5 tabular-nums">{describeProgress(count)}</p>
        <ProgressBar label="Reviews done" value={progress.reviewed} max={progress.planned} />
      </div>
      <ChecksProgress count={count} />
      {finding && (
        <p className="tabular-nums">
          {finding} {result?.provisional && <Badge tone="warn">Provisional</Badge>}
        </p>
      )}
      {!count.showsResults && (
        <p className="text-muted">This count is blind: reviewers do not see its estimate.</p>
      )}
      {isHidden && count.showsResults && (
        <p className="text-muted">The estimate is hidden here, so that it cannot sway you.</p>
      )}
      {count.checks?.stage !== "running" && <StrataProgress strata={count.strataProgress} />}
    </div>
  );
}
