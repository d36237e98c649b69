import type { Precision } from "@/lib/sampling/design";
import type { CountSummary } from "@/lib/server/counts/schemas";
import { formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";

export function describeProgress({ progress, plan }: Pick<CountSummary, "progress" | "plan">): string {
  const isCap = plan.precision !== null && !progress.fullyDrawn;
  return `${formatInteger(progress.reviewed)} of ${isCap ? "at most " : ""}${formatInteger(progress.planned)} reviewed`;
}

export function describeMargin({ kind, margin }: Precision): string {
  return `± ${kind === "relative" ? `${formatPercent(margin)} of the estimate` : formatQuantity(margin, "document")}`;
}
