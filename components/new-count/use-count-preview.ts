import { useEffect, useMemo, useState } from "react";
import useSWR from "swr";
import { api } from "@/components/ui/api";
import type { CountPreview } from "@/lib/server/counts/start/preview-count";
import type { NewPiles } from "@/lib/server/counts/validation/schemas";
import type { Scope } from "@/lib/server/documents/scope";

/** Dividing a population reads all of it, so the form waits for a pause in the typing. */
const PAUSE_MILLISECONDS = 300;

interface PreviewRequest {
  matterId: string;
  scope: Scope;
  continues: string | null;
  validation: NewPiles | null;
}

export interface LivePreview {
  /** It may be that of an earlier request. */
  preview: CountPreview | undefined;
  isCurrent: boolean;
  error: string | undefined;
}

export function useCountPreview({ matterId, scope, continues, validation }: PreviewRequest): LivePreview {
  const wanted = useMemo(
    () => JSON.stringify({ scope, continues, validation }),
    [scope, continues, validation],
  );
  const [asked, setAsked] = useState(wanted);
  useEffect(() => {
    const timer = setTimeout(() => setAsked(wanted), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [wanted]);
  const { data, error, isLoading } = useSWR<CountPreview, Error>(
    [matterId, asked],
    () => api(`/matters/${matterId}/count-preview`, { body: JSON.parse(asked) }),
    { keepPreviousData: true, revalidateOnFocus: validation === null },
  );
  const isAnswered = asked === wanted && !isLoading;
  return {
    preview: data,
    isCurrent: isAnswered && !error,
    error: asked === wanted ? error?.message : undefined,
  };
}
