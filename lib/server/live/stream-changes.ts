import { setTimeout as sleep } from "node:timers/promises";
import { countSubscribers, subscribe } from "./subscribe";

const PAUSE_MILLISECONDS = 200;
const PAUSE_MILLISECONDS_PER_LISTENER = 20;
const LONGEST_PAUSE_MILLISECONDS = 1000;
const HEARTBEAT_MILLISECONDS = 15_000;

interface StreamOptions {
  chain: string;
  signal: AbortSignal;
  /** Hears less often as more people listen. Fifty reviewers would otherwise cost more than their decisions. */
  isPatient: boolean;
  /** Throws once the listener has lost access, which ends the stream. */
  recheckAccess: () => Promise<unknown>;
}

function measurePatientPause(): number {
  const pause = countSubscribers() * PAUSE_MILLISECONDS_PER_LISTENER;
  return Math.max(PAUSE_MILLISECONDS, Math.min(LONGEST_PAUSE_MILLISECONDS, pause));
}

/**
 * Server-sent events that say only "change": the listener then reads what its role allows. The first comes at
 * once, to cover whatever happened while it was not connected.
 */
export async function streamChanges({
  chain,
  signal,
  isPatient,
  recheckAccess,
}: StreamOptions): Promise<Response> {
  let changed = true;
  let ended = false;
  let wake = (): void => {};
  let checkedAt = Date.now();
  function end(): void {
    ended = true;
    wake();
  }
  const unsubscribe = await subscribe(chain, {
    onChange() {
      changed = true;
      wake();
    },
    onAccessChange() {
      checkedAt = 0;
      wake();
    },
    onLost: end,
  });
  function close(): void {
    end();
    unsubscribe();
  }
  if (signal.aborted) close();
  signal.addEventListener("abort", close);

  async function nextMessage(): Promise<string | null> {
    if (!changed && !ended && checkedAt > 0) {
      await new Promise<void>((resolve) => {
        const heartbeat = setTimeout(resolve, HEARTBEAT_MILLISECONDS);
        wake = () => resolve(clearTimeout(heartbeat));
      });
    }
    if (!ended && Date.now() - checkedAt >= HEARTBEAT_MILLISECONDS) {
      checkedAt = Date.now();
      await recheckAccess().catch(end);
    }
    if (ended) return null;
    const message = changed ? "event: change\ndata: {}\n\n" : ": heartbeat\n\n";
    changed = false;
    return message;
  }

  const stream = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const message = await nextMessage();
      if (message === null) {
        close();
        return controller.close();
      }
      controller.enqueue(Buffer.from(message));
      await sleep(isPatient ? measurePatientPause() : PAUSE_MILLISECONDS);
    },
    cancel: close,
  });
  return new Response(stream, {
    headers: {
      "content-type": "text/event-stream",
      // no-transform keeps compression, in Next or a proxy, from holding events back.
      "cache-control": "no-store, no-transform",
      "x-accel-buffering": "no",
    },
  });
}
