import type { Precision } from "@/lib/sampling/design";
import { METHODS } from "@/lib/sampling/method-catalog";
import type { MethodName } from "@/lib/sampling/settings";
import type { CountSummary } from "@/lib/server/counts/schemas";
import { describeFinding } from "@/lib/text/finding";
import { formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";
import { describeValidation } from "@/lib/text/validation";

export function describeProgress({ progress, plan }: Pick<CountSummary, "progress" | "plan">): string {
  const isCap = plan.precision !== null && !progress.fullyDrawn;
  return `${formatInteger(progress.reviewed)} of ${isCap ? "at most " : ""}${formatInteger(progress.planned)} reviewed`;
}

export function describeMethod({ method, validation }: { method: MethodName; validation?: unknown }): string {
  if (!validation) return METHODS[method].title;
  return method === "srs" ? "A plain random sample of each pile" : "Learned strata inside each pile";
}

/** A count's result in one line, or null while it has none. */
export function summarizeResult({ result, validation, populationSize, plan }: CountSummary): string | null {
  if (plan.validation) return validation && describeValidation(validation, plan.confidence).sentence;
  if (!result) return null;
  const { cannotReview } = result;
  const { claim, interval } = describeFinding({
    result,
    populationSize,
    confidence: plan.confidence,
    cannotReview,
  });
  return `${claim} (${interval})`;
}

export function describeMargin({ kind, margin }: Precision): string {
  return `± ${kind === "relative" ? `${formatPercent(margin)} of the estimate` : formatQuantity(margin, "document")}`;
}
