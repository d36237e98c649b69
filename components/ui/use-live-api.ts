import { useEffect } from "react";
import type { SWRResponse } from "swr";
import type { ApiError } from "./api";
import { useApi } from "./use-api";

const RECONNECT_MILLISECONDS = 2000;

interface Watch {
  listeners: Set<() => void>;
  stop: () => void;
}

const watches = new Map<string, Watch>();

/** A browser allows six connections to a host, so a tab keeps one stream for a count, and none while hidden. */
function openWatch(countId: string): Watch {
  const listeners = new Set<() => void>();
  let source: EventSource | undefined;
  let retry: ReturnType<typeof setTimeout> | undefined;
  function disconnect(): void {
    clearTimeout(retry);
    source?.close();
  }
  function connect(): void {
    disconnect();
    if (document.hidden) return;
    source = new EventSource(`/api/v1/counts/${countId}/events`);
    source.addEventListener("change", () => listeners.forEach((listener) => listener()));
    source.onerror = () => {
      disconnect();
      listeners.forEach((listener) => listener());
      retry = setTimeout(connect, RECONNECT_MILLISECONDS);
    };
  }
  connect();
  document.addEventListener("visibilitychange", connect);
  return {
    listeners,
    stop() {
      disconnect();
      document.removeEventListener("visibilitychange", connect);
    },
  };
}

/** Calls `listener` whenever the count may have changed. Returns the way to stop. */
export function watchCount(countId: string, listener: () => void): () => void {
  const watch = watches.get(countId) ?? openWatch(countId);
  watches.set(countId, watch);
  watch.listeners.add(listener);
  return () => {
    watch.listeners.delete(listener);
    if (watch.listeners.size > 0) return;
    watch.stop();
    watches.delete(countId);
  };
}

interface LiveOptions<Answer> {
  fallbackData?: Answer;
  /** The least pause between two readings. */
  pauseMilliseconds?: number;
}

/** Reads /api/v1/counts/{countId} + `path`, and again whenever the count changes. */
export function useLiveApi<Answer>(
  countId: string,
  path: string,
  { fallbackData, pauseMilliseconds = 500 }: LiveOptions<Answer> = {},
): SWRResponse<Answer, ApiError> {
  const response = useApi<Answer>(`/counts/${countId}${path}`, { fallbackData });
  const { mutate } = response;
  useEffect(() => {
    // One reading at a time: on a slow link, overlapping ones would each discard the one before.
    let stale = false;
    let reading = false;
    const stop = watchCount(countId, async () => {
      stale = true;
      if (reading) return;
      reading = true;
      while (stale) {
        stale = false;
        await mutate().catch(() => {});
        await new Promise((resolve) => setTimeout(resolve, pauseMilliseconds));
      }
      reading = false;
    });
    return () => {
      stale = false;
      stop();
    };
  }, [countId, mutate, pauseMilliseconds]);
  return response;
}
