import { useRef, useState } from "react";
import { api } from "@/components/ui/api";
import { useAction } from "@/components/ui/use-action";
import { useApi } from "@/components/ui/use-api";
import type { IntakeOptions, UploadPreview } from "@/lib/intake/types";
import type { PreviewState } from "@/lib/server/imports/preview";

interface Preview {
  preview: UploadPreview | null;
  options: IntakeOptions;
  /** What is shown does not reflect the options yet. */
  isPending: boolean;
  error: string | null;
  correct: (options: IntakeOptions) => void;
}

export function usePreview(importId: string): Preview {
  const path = `/imports/${importId}/preview`;
  const [draft, setDraft] = useState<IntakeOptions | null>(null);
  const [isWatching, setIsWatching] = useState(true);
  const { data, error, mutate } = useApi<PreviewState>(path, {
    refreshInterval: isWatching ? 250 : 0,
    dedupingInterval: 0,
  });
  if (data && data.pending !== isWatching) setIsWatching(data.pending);
  // In turn, so that the last correction made is the last that the server hears.
  const lastSave = useRef<Promise<unknown>>(Promise.resolve());
  const save = useAction((options: IntakeOptions) => {
    setDraft(options);
    const put = (): Promise<unknown> => mutate(api<PreviewState>(path, { method: "PUT", body: { options } }));
    return (lastSave.current = lastSave.current.then(put, put));
  });
  return {
    preview: data?.preview ?? null,
    options: draft ?? data?.options ?? {},
    isPending: !data || data.pending || save.busy,
    error: save.error ?? error?.message ?? data?.error ?? null,
    correct: save.run,
  };
}
