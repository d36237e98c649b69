"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { DemoButton } from "@/components/home/matter-buttons";
import { EmptyState } from "@/components/ui/empty-state";
import { ProgressBar } from "@/components/ui/progress-bar";
import { useApi } from "@/components/ui/use-api";
import type { CountSummary } from "@/lib/server/counts/schemas";
import type { ImportView } from "@/lib/server/imports/get-import";
import { formatInteger } from "@/lib/text/format";

const MESSAGES = 6046;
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
  const read = latest?.itemsRead ?? 0;
  return (
    <EmptyState
      title={`Loading ${formatInteger(MESSAGES)} real e-mails`}
      action={
        <div className="flex w-72 flex-col gap-2">
          <ProgressBar label="Messages loaded" value={read} max={MESSAGES} />
          <p className="text-muted tabular-nums">
            {latest?.status === "done"
              ? `All ${formatInteger(MESSAGES)} are in. Starting the count…`
              : `${formatInteger(read)} of ${formatInteger(MESSAGES)} loaded`}
          </p>
        </div>
      }
    >
      They come from the SpamAssassin public corpus. The count opens as soon as they are in.
    </EmptyState>
  );
}
