import { useEffect, useState } from "react";
import { api, type ApiError } from "@/components/ui/api";
import type { TermHits, TermHitsRequest } from "@/lib/server/search/count-term-hits";

export interface TermHitsState {
  hits?: TermHits;
  error?: string;
}

/** Counting can take long, so a request that is no longer wanted is given up, which stops the server too. */
export function useTermHits(matterId: string, request: TermHitsRequest | null): TermHitsState {
  const asked = request && JSON.stringify(request);
  const [answer, setAnswer] = useState<TermHitsState & { asked?: string }>({});
  useEffect(() => {
    if (!asked) return;
    const controller = new AbortController();
    const { signal } = controller;
    api<TermHits>(`/matters/${matterId}/documents/term-hits`, { body: JSON.parse(asked), signal }).then(
      (hits) => setAnswer({ asked, hits }),
      ({ message }: ApiError) => signal.aborted || setAnswer({ asked, error: message }),
    );
    return () => controller.abort();
  }, [matterId, asked]);
  return answer.asked === asked ? answer : {};
}
