import type { Figure } from "@/lib/sampling/checks";
import type { Measures } from "@/lib/sampling/validation";
import { formatPercent } from "@/lib/text/format";
import { describeDocuments, formatShares, VERDICT_LABELS } from "@/lib/text/validation";
import type { Study } from "../study";

/** Null for an exact figure. */
export function writeShareRange(share: Figure): string | null {
  const { lower, upper } = formatShares(share);
  return share.lower === share.upper ? null : `${lower} to ${upper}`;
}

/** Such as "78% (71% to 84%)". */
export function writeShare(share: Figure): string {
  const range = writeShareRange(share);
  return `${formatShares(share).estimate}${range ? ` (${range})` : ""}`;
}

export function writeTarget(target: number): string {
  return formatPercent(target, 4);
}

/** A verdict is given only once the reviews are complete. */
export function writeVerdict({ history }: Study, { verdict }: Measures): string | null {
  return history.finished && verdict && VERDICT_LABELS[verdict];
}

/** Another reading of a validation, as a clause: "recall would be 78% (71% to 84%), with about 410 documents…". */
export function writeReading(study: Study, measures: Measures, verb = "would be"): string {
  const { recall, missed, table } = measures;
  const verdict = measures.verdict !== study.validation?.result?.verdict && writeVerdict(study, measures);
  return (
    `recall ${verb} ${recall ? writeShare(recall) : "unknown"}, with ${describeDocuments(missed, table.withheld.size)} missed` +
    (verdict ? `, and the verdict ${verb} “${verdict}”` : "")
  );
}

/** Recall's interval for any moment of stopping; null unless a case manager chose the moment. */
export function findRecallAtAnyStop({ validation, atAnyStop }: Study): Figure | null {
  const { recall, oneSided, anyStop } = validation?.result ?? {};
  return atAnyStop && anyStop && recall && oneSided
    ? { estimate: recall.estimate, lower: oneSided.atLeast, upper: oneSided.atMost }
    : null;
}
