import type { Outcome } from "@/lib/sampling/design";

export const OUTCOME_LABELS: Record<Outcome, string> = {
  relevant: "Relevant",
  not_relevant: "Not relevant",
  cannot_review: "Cannot review",
};
