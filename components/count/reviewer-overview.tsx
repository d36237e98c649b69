"use client";

import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import type { CountDetail } from "@/lib/server/counts/schemas";
import { LiveSummary } from "./live-summary";
import { StatusBadge } from "./status-badge";
import { useLiveCount } from "./use-live-count";

export function ReviewerOverview({ initial }: { initial: CountDetail }): ReactNode {
  const count = useLiveCount(initial);
  return (
    <div className="grid items-start gap-5 md:grid-cols-[1fr_20rem]">
      <Card title="Instructions">
        <p className="font-serif text-base wrap-anywhere whitespace-pre-wrap">
          {count.instructions || "The case manager gave no instructions beyond the question."}
        </p>
      </Card>
      <Card title="Progress" actions={<StatusBadge status={count.status} />}>
        <LiveSummary count={count} />
      </Card>
    </div>
  );
}
