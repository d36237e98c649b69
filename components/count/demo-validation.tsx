"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";
import { useApi } from "@/components/ui/use-api";
import type { CountSummary } from "@/lib/server/counts/schemas";

/** Offers the demo's validation, until the matter has one. */
export function DemoValidation({ matterId, className }: { matterId: string; className?: string }): ReactNode {
  const router = useRouter();
  const counts = useApi<{ counts: CountSummary[] }>(`/matters/${matterId}/counts`).data?.counts;
  const { run, busy, error } = useAction(async () => {
    const { id } = await api<CountSummary>(`/matters/${matterId}/demo-validation`, { method: "POST" });
    router.push(`/counts/${id}`);
  });
  if (!counts || counts.some(({ plan }) => plan.validation)) return null;
  const start = (
    <Button size="small" busy={busy} onClick={() => run()}>
      Validate a keyword filter
    </Button>
  );
  return (
    <Notice tone={error ? "danger" : "neutral"} className={className} action={start}>
      {error ??
        "Tallymark also measures what a review missed. How much of this spam would a list of keywords find?"}
    </Notice>
  );
}
