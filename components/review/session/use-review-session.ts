import { useEffect, useState, useSyncExternalStore } from "react";
import { watchCount } from "@/components/ui/use-live-api";
import type { QueueScope } from "@/lib/server/review/schemas";
import type { Seat } from "./action";
import { ReviewSession, type Snapshot } from "./review-session";

const RENEW_MILLISECONDS = 20_000;
/** After this long without a sign of life, the leases are left to lapse. */
const IDLE_MILLISECONDS = 10 * 60_000;
const CHANGE_PAUSE_MILLISECONDS = 500;
/** Outlasts a renewal, so that a reload or a second tab keeps the same draws. */
const LEAVING_GRACE_SECONDS = 30;
const SIGNS_OF_LIFE = ["keydown", "pointermove", "pointerdown", "wheel", "focus", "online"];

/** Keeps the leases alive while someone is at the screen, and gives them back when they leave. */
function keepAlive(session: ReviewSession): () => void {
  const { countId } = session.seat;
  const listening = new AbortController();
  const { signal } = listening;
  let activeAt = Date.now();
  let pause: ReturnType<typeof setTimeout> | undefined;
  const isIdle = (): boolean => Date.now() - activeAt > IDLE_MILLISECONDS;

  function noteLife({ type }: Event): void {
    if (isIdle() || type === "online" || type === "focus") session.refresh();
    activeAt = Date.now();
  }
  function returnDraws(): void {
    if (session.snapshot.unsaved.length > 0) return;
    const path = `/api/v1/counts/${countId}/leases?graceSeconds=${LEAVING_GRACE_SECONDS}`;
    // If this does not arrive, the leases lapse a few minutes later.
    fetch(path, { method: "DELETE", keepalive: true }).catch(() => {});
  }

  for (const type of SIGNS_OF_LIFE) window.addEventListener(type, noteLife, { signal, passive: true });
  window.addEventListener("storage", (event) => session.followOtherTab(event), { signal });
  window.addEventListener("pagehide", returnDraws, { signal });
  const renewal = setInterval(() => isIdle() || session.refresh(), RENEW_MILLISECONDS);
  const stopWatching = watchCount(countId, () => {
    pause ??= setTimeout(() => {
      pause = undefined;
      if (session.isShortOfCards && !isIdle()) session.refresh();
    }, CHANGE_PAUSE_MILLISECONDS);
  });
  session.start();
  return () => {
    listening.abort();
    clearInterval(renewal);
    clearTimeout(pause);
    stopWatching();
    session.stop();
    returnDraws();
  };
}

export function useReviewSession(seat: Seat, scope: QueueScope): [ReviewSession, Snapshot] {
  const [session] = useState(() => new ReviewSession(seat, scope));
  const read = (): Snapshot => session.snapshot;
  useEffect(() => keepAlive(session), [session]);
  return [session, useSyncExternalStore(session.subscribe, read, read)];
}
