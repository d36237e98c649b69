import type { Estimate } from "@/lib/sampling/design";
import { formatInteger, formatPercent, formatQuantity } from "./format";

type Figures = Pick<Estimate, "estimate" | "lower" | "upper">;

/** Rounds to the precision that the interval's width supports, and its ends only ever outward. */
export function roundFigures({ estimate, lower, upper }: Figures, populationSize: number): Figures {
  const step = 10 ** Math.max(0, Math.floor(Math.log10(Math.max(1, upper - lower))) - 2);
  return {
    estimate: Math.min(populationSize, Math.round(estimate / step) * step),
    lower: Math.floor(lower / step + 1e-9) * step,
    upper: Math.min(populationSize, Math.ceil(upper / step - 1e-9) * step),
  };
}

interface FindingOptions {
  result: Figures & Pick<Estimate, "interval">;
  populationSize: number;
  confidence: number;
  /** How many drawn documents are marked "cannot review". */
  cannotReview?: number;
}

/** The sentence on top of a count, in its two halves; a census has no interval, and is exact only if all could be read. */
export function describeFinding({ result, populationSize, confidence, cannotReview = 0 }: FindingOptions): {
  claim: string;
  interval: string;
} {
  const { estimate, lower, upper } = roundFigures(result, populationSize);
  const verb = estimate === 1 || populationSize === 1 ? "is" : "are";
  const claim = `${formatInteger(estimate)} of ${formatQuantity(populationSize, "document")} ${verb} relevant`;
  if (result.interval === "census" && cannotReview > 0) {
    const unread = `${formatInteger(cannotReview)} could not be reviewed`;
    const most = formatInteger(Math.min(populationSize, estimate + cannotReview));
    return { claim: `At least ${claim}`, interval: `${unread}, so there may be up to ${most}` };
  }
  if (result.interval === "census")
    return { claim: `Exactly ${claim}`, interval: "every document was reviewed" };
  return {
    claim: `About ${claim}`,
    interval: `${formatPercent(confidence)} interval ${formatInteger(lower)} to ${formatInteger(upper)}`,
  };
}
