"use client";

import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { useLiveApi } from "@/components/ui/use-live-api";
import type { QueuesView } from "@/lib/server/quality/get-queues";
import { describeOutstanding } from "@/lib/text/outstanding";
import { ManagerQueue } from "./manager-queue";
import { StratumQueue } from "./stratum-queue";
import { WaiveButton } from "./waive-button";

export function Queues({ countId, initial }: { countId: string; initial: QueuesView }): ReactNode {
  const { data: queues = initial, error } = useLiveApi(countId, "/queues", {
    fallbackData: initial,
    pauseMilliseconds: 1000,
  });
  if (queues.hasEnded) {
    return (
      <Card>
        <EmptyState title="This count has ended">
          It hands out no more documents. Its report lists every draw.
        </EmptyState>
      </Card>
    );
  }
  const waiting = describeOutstanding({ ...queues.outstanding, withManager: 0 });
  return (
    <div className="space-y-5">
      <Notice tone="warn">{error?.message}</Notice>
      <ManagerQueue countId={countId} queues={queues} />
      <Card
        title="Open by stratum"
        description={
          waiting ? `${waiting}. Reviewers get the strata interleaved.` : "Nothing is waiting for a reviewer."
        }
        actions={queues.outstanding.secondReviews > 0 && <WaiveButton countId={countId} />}
        flush
      >
        <ul>
          {queues.strata.map((queue) => (
            <StratumQueue
              key={`${queue.round}:${queue.stratum}`}
              countId={countId}
              queue={queue}
              reviewers={queues.reviewers}
            />
          ))}
        </ul>
      </Card>
    </div>
  );
}
