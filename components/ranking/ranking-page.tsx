"use client";

import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/skeleton";
import { useAction } from "@/components/ui/use-action";
import { useApi } from "@/components/ui/use-api";
import type { RankingView } from "@/lib/server/ranking/schemas";
import { formatQuantity } from "@/lib/text/format";
import { CurveCard } from "./curve-card";
import { RankedList } from "./ranked-list";

const POLL_MILLISECONDS = 1000;

/** The place in the list lives in the address, so that Back from a document returns to it. */
export function RankingPage({ matterId, countId }: { matterId: string; countId: string }): ReactNode {
  const offset = Number(/^\d{1,9}$/.exec(useSearchParams().get("offset") ?? "")?.[0] ?? 0);
  const path = `/counts/${countId}/ranking`;
  const { data, error, mutate } = useApi<RankingView>(`${path}?offset=${offset}`, {
    // Polling starts again only when this function is a new one, so it must stay inside the component.
    refreshInterval: (ranking) => (ranking?.status === "running" ? POLL_MILLISECONDS : 0),
  });
  const start = useAction(async () => mutate(await api<RankingView>(path, { method: "POST" })));
  if (!data) return error ? <Notice tone="danger">{error.message}</Notice> : <Skeleton />;
  const { status, total, curve } = data;
  return (
    <div className="space-y-5">
      <Notice tone="danger">{start.error ?? error?.message ?? data.failure}</Notice>
      {status === "ready" ? (
        <>
          <CurveCard curve={curve} total={total} />
          <RankedList matterId={matterId} countId={countId} ranking={data} offset={offset} />
        </>
      ) : (
        <Card>
          {status === "unavailable" ? (
            <EmptyState title="Only a final count has a ranking">
              When a count is finished, what it has learned can put every document in order, the most likely
              to be relevant first.
            </EmptyState>
          ) : (
            <EmptyState
              title="Which documents are the relevant ones?"
              action={
                <Button
                  variant="primary"
                  busy={start.busy || status === "running"}
                  onClick={() => start.run()}
                >
                  {status === "running"
                    ? "Ranking"
                    : status === "failed"
                      ? "Try again"
                      : "Rank the documents"}
                </Button>
              }
            >
              What this count has learned can put its {formatQuantity(total, "document")} in order, the most
              likely to be relevant first. That changes neither its result nor its report.
            </EmptyState>
          )}
        </Card>
      )}
    </div>
  );
}
