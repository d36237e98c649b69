import type { Tone } from "@/components/ui/badge";
import type { Outcome } from "@/lib/sampling/design";
import type { StandingCall } from "@/lib/server/counts/calls/schemas";

export const OUTCOME_TONES: Record<Outcome, Tone> = {
  relevant: "good",
  not_relevant: "neutral",
  cannot_review: "warn",
};

export const KIND_LABELS: Record<StandingCall["kind"], string> = {
  first: "Review",
  second: "Second review",
  late: "Late call",
  ruling: "Ruling",
  check: "Check",
};
