"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { DemoButton } from "@/components/home/matter-buttons";
import { EmptyState } from "@/components/ui/empty-state";
import { ProgressBar } from "@/components/ui/progress-bar";
import { useApi } from "@/components/ui/use-api";
import type { CountSummary } from "@/lib/server/counts/schemas";
import type { ImportView } from "@/lib/server/imports/get-import";

const POLLING = { refreshInterval: 500, dedupingInterval: 0 };

/** Follows the worker as it loads the demo, then opens its count. */
export function DemoLoading({ matterId }: { matterId: string }): ReactNode {
  const router = useRouter();
  const latest = useApi<{ imports: ImportView[] }>(`/matters/${matterId}/imports`, POLLING).data?.imports[0];
  const countId = useApi<{ counts: CountSummary[] }>(`/matters/${matterId}/counts`, POLLING).data?.counts[0]
    ?.id;
  useEffect(() => {
    if (countId) router.replace(`/counts/${countId}`);
  }, [countId, router]);

  if (latest?.status === "failed" || latest?.status === "cancelled") {
    return (
      <EmptyState title="The demo did not load" action={<DemoButton />}>
        {latest.error ?? "Its import was cancelled."}
      </EmptyState>
    );
  }
  return (
    <EmptyState
      title="Loading 6,046 real e-mails"
      action={<ProgressBar label="Messages loaded" value={latest?.progress ?? 0} max={1} className="w-72!" />}
    >
      They come from the SpamAssassin public corpus. The count opens as soon as they are in.
    </EmptyState>
  );
}
