import { useEffect, useState } from "react";
import { api } from "@/components/ui/api";
import type { ReviewDocument } from "@/lib/server/review/schemas";

const RETRY_MILLISECONDS = 3000;

export function documentPath(countId: string, drawId: string, documentId: number): string {
  return `/counts/${countId}/draws/${drawId}/documents/${documentId}`;
}

interface Reading {
  document?: ReviewDocument;
  error?: string;
}

/** Unlike `useApi` this keeps nothing afterwards: a day's documents would fill the tab's memory. */
export function useDrawDocument(path: string | null): Reading {
  const [reading, setReading] = useState<Reading & { path?: string }>({});
  useEffect(() => {
    if (!path) return;
    const request = new AbortController();
    const { signal } = request;
    function load(path: string): void {
      api<ReviewDocument>(path, { signal }).then(
        (document) => setReading({ path, document }),
        (error: Error) => {
          if (signal.aborted) return;
          setReading({ path, error: error.message });
          setTimeout(() => load(path), RETRY_MILLISECONDS);
        },
      );
    }
    load(path);
    return () => request.abort();
  }, [path]);
  return reading.path === path ? reading : {};
}
