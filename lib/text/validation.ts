/** How a validation's result reads, alike on its page and in its report. */
import type { Figure } from "@/lib/sampling/checks";
import type { Measures, ValidationResult, Verdict } from "@/lib/sampling/validation";
import { roundFigures } from "./finding";
import { formatInteger, formatPercent, formatQuantity } from "./format";

export const VERDICT_LABELS: Record<Verdict, string> = {
  met: "Target met",
  not_met: "Target not met",
  undecided: "Too few reviews to say",
};

export type MeasureName = "recall" | "precision" | "elusion" | "richness";

/** `absent` says why a measure is null. */
export const MEASURE_WORDS: Record<MeasureName, { title: string; meaning: string; absent: string }> = {
  recall: {
    title: "Recall",
    meaning: "The share of the relevant documents that the review produced.",
    absent: "No relevant document was found",
  },
  precision: {
    title: "Precision",
    meaning: "The share of the produced documents that are relevant.",
    absent: "Nothing was produced",
  },
  elusion: {
    title: "Elusion",
    meaning: "The share of the withheld documents that are relevant.",
    absent: "Nothing was withheld",
  },
  richness: {
    title: "Richness",
    meaning: "The share of all the documents that are relevant.",
    absent: "There are no documents",
  },
};

const MOST_DECIMALS = 4;
const ROUNDING = 1e-9;

function formatRounded(share: number, decimals: number, round: (value: number) => number): string {
  const steps = 10 ** (decimals + 2);
  return `${((100 * Math.max(0, round(share * steps))) / steps).toFixed(decimals).replace(/\.0+$/, "")}%`;
}

const down = (value: number): number => Math.floor(value + ROUNDING);
const up = (value: number): number => Math.ceil(value - ROUNDING);

/**
 * A share with the decimals that its interval supports. The ends are only ever rounded outward, and an estimate
 * reads 0% or 100% only if it is.
 */
export function formatShares({ estimate, lower, upper }: Figure): Record<keyof Figure, string> {
  const isExact = lower === upper;
  const edge = Math.min(estimate, 1 - estimate);
  let decimals = isExact ? 1 : 0;
  const isCoarse = (step: number): boolean =>
    (!isExact && upper - lower < 5 * step) || (edge > 0 && edge < step);
  while (decimals < MOST_DECIMALS && isCoarse(10 ** -(decimals + 2))) decimals++;
  return {
    estimate: formatRounded(estimate, decimals, Math.round),
    lower: formatRounded(lower, decimals, isExact ? Math.round : down),
    upper: formatRounded(upper, decimals, isExact ? Math.round : up),
  };
}

/** The lead sentence, without its full stop, and its three pieces for a page that sets them apart. */
export interface ValidationFinding {
  sentence: string;
  claim: string;
  /** Without its brackets; null where there is none. */
  interval: string | null;
  /** What follows the semicolon. */
  missed: string;
}

export function describeValidation(
  measures: Measures & Partial<Pick<ValidationResult, "ifUnreviewableRelevant">>,
  confidence: number,
): ValidationFinding {
  const pieces = wordFinding(measures, `${formatPercent(confidence)} interval`);
  // An exact figure would otherwise read as if every withheld document had been judged.
  const { lower, upper } = measures.missed;
  const unjudged = lower === upper ? (measures.ifUnreviewableRelevant?.missed.estimate ?? 0) - upper : 0;
  if (unjudged > 0) {
    pieces.missed += `, not counting ${formatQuantity(unjudged, "withheld document")} that could not be reviewed`;
  }
  const { claim, interval, missed } = pieces;
  return { ...pieces, sentence: `${claim}${interval ? ` (${interval})` : ""}; ${missed}` };
}

function wordFinding(
  { recall, missed, table }: Measures,
  level: string,
): Omit<ValidationFinding, "sentence"> {
  const { estimate, lower, upper } = roundFigures(missed, table.withheld.size);
  const isExact = missed.lower === missed.upper;
  const were = `${formatInteger(estimate)} ${estimate === 1 ? "was" : "were"} missed`;
  const unseen = `up to ${formatInteger(upper)} may have been missed`;
  if (table.withheld.size === 0) {
    return {
      claim: "The review produced every document",
      interval: null,
      missed: "no relevant document was missed",
    };
  }
  if (!recall) {
    const nothing = table.produced.size === 0 ? "The review produced nothing, and the" : "The";
    const claim = `${nothing} sample held no relevant document, so recall cannot be measured`;
    const none = "no withheld document is relevant, so none was missed";
    return {
      claim,
      interval: null,
      missed: isExact ? none : `${unseen} (${level} 0 to ${formatInteger(upper)})`,
    };
  }
  if (table.produced.size === 0) {
    const range = `${level} ${formatInteger(lower)} to ${formatInteger(upper)}`;
    return {
      claim: "The review produced nothing, so it found none of the relevant documents",
      interval: null,
      missed: isExact ? `exactly ${were}` : `about ${were} (${range})`,
    };
  }
  const shares = formatShares(recall);
  const interval = recall.lower === recall.upper ? null : `${level} ${shares.lower} to ${shares.upper}`;
  if (missed.estimate === 0 && !isExact) {
    return {
      claim: "The review found about 100% of the relevant documents",
      interval,
      missed: `the sample showed no missed document, but ${unseen}`,
    };
  }
  return {
    claim: `The review found ${interval ? "about " : ""}${shares.estimate} of the relevant documents`,
    interval,
    missed: missed.upper === 0 ? "none was missed" : `${isExact ? "exactly" : "about"} ${were}`,
  };
}

/** The verdict's label and its reason, in whole sentences. Null without a target. */
export function describeVerdict(
  result: Pick<ValidationResult, "verdict" | "oneSided" | "table" | "target" | "confidence" | "anyStop">,
): { label: string; reason: string } | null {
  const { verdict, oneSided, table, target, confidence, anyStop } = result;
  if (verdict === null || target === null) return null;
  const label = VERDICT_LABELS[verdict];
  const goal = `the target of ${formatPercent(target, MOST_DECIMALS)}`;
  if (table.withheld.size === 0) return { label, reason: `Nothing was withheld, so ${goal} is met.` };
  if (!oneSided) {
    const reason =
      verdict === "met"
        ? `No withheld document is relevant, so ${goal} is met.`
        : `The sample held no relevant document, so recall cannot be compared with ${goal}.`;
    return { label, reason };
  }
  // With the target's decimals, a rounded bound lies on the same side of it as the bound itself.
  const decimals = Math.max(1, goal.match(/\.(\d+)/)?.[1].length ?? 0);
  const atLeast = formatRounded(oneSided.atLeast, decimals, down);
  const roundedUp = formatRounded(oneSided.atMost, decimals, up);
  const touches = verdict === "not_met" && parseFloat(roundedUp) >= 100 * target - ROUNDING;
  const atMost = touches ? formatRounded(oneSided.atMost, MOST_DECIMALS, up) : roundedUp;
  if (oneSided.atLeast === oneSided.atMost) {
    const side = verdict === "met" ? "reaches" : "is below";
    return { label, reason: `Recall is ${atLeast}, which ${side} ${goal}.` };
  }
  const sure = `With ${formatPercent(confidence)} confidence, recall is`;
  const reasons: Record<Verdict, string> = {
    met: `${sure} at least ${atLeast}, which reaches ${goal}.`,
    not_met: `${sure} at most ${atMost}, which is below ${goal}.`,
    undecided: `${sure} at least ${atLeast}, and with the same confidence it is at most ${atMost}. The sample cannot tell on which side of ${goal} it lies.`,
  };
  const strict =
    " The sample is not the one that was planned, so this uses the stricter bound that holds whenever a count is stopped.";
  return { label, reason: reasons[verdict] + (anyStop ? strict : "") };
}

/** "about 410 documents (290 to 560)", for a pile or a cell of the table. */
export function describeDocuments(figure: Figure, size: number): string {
  const { estimate, lower, upper } = roundFigures(figure, size);
  const documents = formatQuantity(estimate, "document");
  if (figure.lower === figure.upper) return `exactly ${documents}`;
  return `about ${documents} (${formatInteger(lower)} to ${formatInteger(upper)})`;
}
