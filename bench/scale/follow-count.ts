import { setTimeout as sleep } from "node:timers/promises";
import type { Client } from "./client";

interface FollowOptions {
  client: Client;
  countId: string;
  /** What the page reads again after a change. */
  read: () => Promise<unknown>;
  pauseMilliseconds: number;
  signal: AbortSignal;
}

/** Does what an open page does until `signal` fires: it holds the event stream, and reads after each change. */
export async function followCount(options: FollowOptions): Promise<void> {
  const { client, countId, read, pauseMilliseconds, signal } = options;
  let isStale = false;
  let wake = (): void => {};
  async function listen(): Promise<void> {
    for await (const message of await client.open(`/api/v1/counts/${countId}/events`, { signal })) {
      isStale ||= String(message).includes("event: change");
      wake();
    }
  }
  async function reread(): Promise<void> {
    while (!signal.aborted) {
      if (!isStale) await new Promise<void>((resolve) => (wake = resolve));
      if (!isStale) continue;
      isStale = false;
      await read();
      await sleep(pauseMilliseconds, undefined, { signal });
    }
  }
  try {
    await Promise.all([listen(), reread()]);
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}
