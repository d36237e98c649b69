import { pairOriginalCalls } from "@/lib/record/first-calls";
import type { History } from "@/lib/record/history";
import { type Agreement, type CallPair, measureAgreement } from "@/lib/sampling/quality";
import { formatDecimal } from "./wording";

/** Agreement on each reviewer's original call, and on the calls that now stand if those differ. */
export function measureReviewers({ draws, plan }: History): {
  original: Agreement;
  standing: Agreement | null;
} {
  const original = draws.flatMap(({ decisions }) => pairOriginalCalls(decisions) ?? []);
  const standing = draws.flatMap(({ resolved: { first, second } }): CallPair[] =>
    first?.outcome && second?.outcome ? [{ first: first.outcome, second: second.outcome }] : [],
  );
  const isSame = JSON.stringify(original) === JSON.stringify(standing);
  return {
    original: measureAgreement(original, plan.confidence),
    standing: isSame ? null : measureAgreement(standing, plan.confidence),
  };
}

export function writeKappa({ kappa }: Agreement): string {
  return kappa ? formatDecimal(kappa.value, 2) : "undefined";
}
