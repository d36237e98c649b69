import type { ReactNode } from "react";
import { ProgressBar } from "@/components/ui/progress-bar";
import type { CountSummary } from "@/lib/server/counts/schemas";
import { formatInteger } from "@/lib/text/format";

export function ChecksProgress({
  count: { checks },
  className,
}: {
  count: CountSummary;
  className?: string;
}): ReactNode {
  if (checks?.stage !== "running" && checks?.stage !== "done") return null;
  return (
    <div className={className}>
      <p className="mb-1.5 tabular-nums">
        {formatInteger(checks.made)} of {formatInteger(checks.size)} checked
      </p>
      <ProgressBar label="Checks done" value={checks.made} max={checks.size} />
    </div>
  );
}
