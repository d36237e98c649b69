import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import type { CountSummary } from "@/lib/server/counts/schemas";

const STATUSES: Record<CountSummary["status"], { label: string; tone: Tone }> = {
  running: { label: "Running", tone: "accent" },
  paused: { label: "Paused", tone: "warn" },
  final: { label: "Final", tone: "good" },
  abandoned: { label: "Abandoned", tone: "neutral" },
};

export function StatusBadge({ status }: Pick<CountSummary, "status">): ReactNode {
  return <Badge tone={STATUSES[status].tone}>{STATUSES[status].label}</Badge>;
}
