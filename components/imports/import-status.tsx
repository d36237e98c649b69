import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import type { ImportView } from "@/lib/server/imports/get-import";

const STATUSES: Record<ImportView["status"], [label: string, tone: Tone]> = {
  uploading: ["Uploading", "accent"],
  uploaded: ["Ready to check", "warn"],
  queued: ["Waiting", "accent"],
  running: ["Loading", "accent"],
  done: ["Done", "good"],
  failed: ["Failed", "danger"],
  cancelled: ["Cancelled", "neutral"],
  removed: ["Removed", "neutral"],
};

export function isUnderWay({ status }: ImportView): boolean {
  return status === "uploading" || status === "queued" || status === "running";
}

export function ImportStatus({ status, leftOut }: Pick<ImportView, "status" | "leftOut">): ReactNode {
  if (leftOut) return <Badge tone="warn">Left out</Badge>;
  const [label, tone] = STATUSES[status];
  return <Badge tone={tone}>{label}</Badge>;
}
