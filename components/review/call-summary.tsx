import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import type { Outcome } from "@/lib/sampling/design";
import { OUTCOME_LABELS } from "@/lib/text/outcomes";
import type { Draft } from "./session/action";

const TONES: Record<Outcome, Tone> = { relevant: "good", not_relevant: "neutral", cannot_review: "warn" };

/** A call with all that came with it. Without an outcome it is a question to the manager. */
export function CallSummary({
  outcome,
  tags,
  note,
  privileged,
}: Draft & { outcome: Outcome | null }): ReactNode {
  return (
    <>
      <span className="flex flex-wrap items-center gap-x-2 gap-y-1 text-[13px] text-muted">
        <Badge tone={outcome ? TONES[outcome] : "accent"}>
          {outcome ? OUTCOME_LABELS[outcome] : "Asked the manager"}
        </Badge>
        {privileged && <Badge tone="danger">Privileged</Badge>}
        {tags.join(", ")}
      </span>
      {note && (
        <span dir="auto" className="mt-1.5 block text-[13px] wrap-anywhere whitespace-pre-wrap">
          {note}
        </span>
      )}
    </>
  );
}
