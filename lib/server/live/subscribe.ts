import type pg from "pg";
import { ACCESS_CHANGE } from "@/lib/server/auth/announce-access-change";
import { createClient } from "@/lib/server/db/sql/connect";
import { CHANGE_CHANNEL } from "./announce-change";

export interface Subscriber {
  onChange: () => void;
  /** Somebody, somewhere, lost access to something. */
  onAccessChange: () => void;
  /** The connection to the database was lost, and changes may have been missed. */
  onLost: () => void;
}

interface Hub {
  client: pg.Client;
  ready: Promise<unknown>;
  subscribers: Map<Subscriber, string>;
}

const shared = globalThis as { tallymarkHub?: Hub };

function closeHub(hub: Hub): void {
  if (shared.tallymarkHub === hub) shared.tallymarkHub = undefined;
  hub.client.end().catch(() => {});
}

/** One listening connection serves all of a process's streams. */
function openHub(): Hub {
  const client = createClient(process.env.DATABASE_URL);
  const hub: Hub = {
    client,
    ready: client.connect().then(() => client.query(`LISTEN ${CHANGE_CHANNEL}`)),
    subscribers: new Map(),
  };
  function lose(): void {
    closeHub(hub);
    for (const subscriber of hub.subscribers.keys()) subscriber.onLost();
  }
  client.on("error", lose);
  hub.ready.catch(lose);
  client.on("notification", ({ payload }) => {
    for (const [subscriber, chain] of hub.subscribers) {
      if (payload === chain) subscriber.onChange();
      if (payload === ACCESS_CHANGE) subscriber.onAccessChange();
    }
  });
  return hub;
}

/** Hears of every commit that touches an audit chain, from any process. Returns the way to stop. */
export async function subscribe(chain: string, subscriber: Subscriber): Promise<() => void> {
  const hub = (shared.tallymarkHub ??= openHub());
  hub.subscribers.set(subscriber, chain);
  await hub.ready;
  return () => {
    hub.subscribers.delete(subscriber);
    if (hub.subscribers.size === 0) closeHub(hub);
  };
}

/** In this process, on any chain. */
export function countSubscribers(): number {
  return shared.tallymarkHub?.subscribers.size ?? 0;
}
