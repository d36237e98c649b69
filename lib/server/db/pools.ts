import type pg from "pg";
import { createPool } from "./create-pool";
import { offerOutsideTransactions, share } from "./share-connections";

/** Restoring a backup ends the connections of this name, whose prepared statements name the old types. */
export const PREPARED_CONNECTION_NAME = "tallymark direct";

const PREPARED = { pipeline: true, idleTimeoutMillis: 300_000, application_name: PREPARED_CONNECTION_NAME };

/**
 * A prepared statement keeps its plan, so one made while a table was small must not scan it once it is large.
 * The idle timeout frees a count whose lock is held by a host that has vanished. A statement soon gives up
 * waiting for a lock, and tries again after a pause in which others can have its connection.
 */
const PREPARED_SETTINGS = `
  SET plan_cache_mode = force_generic_plan; SET enable_seqscan = off; SET jit = off;
  SET idle_in_transaction_session_timeout = '60s'; SET lock_timeout = '250ms'`;

const POOLS = {
  general: { config: { max: 12 }, settings: "SET lock_timeout = '10s'" },
  review: { config: { ...PREPARED, max: 8 }, settings: PREPARED_SETTINGS },
  /** Nothing in it waits for a count or a matter, so people get in whatever else is stuck. */
  access: { config: { ...PREPARED, max: 3 }, settings: PREPARED_SETTINGS },
};
type PoolName = keyof typeof POOLS;

export function openPool(name: PoolName): pg.Pool {
  return share(name, () => {
    const { config, settings } = POOLS[name];
    const server = { connectionString: process.env.DATABASE_URL, connectionTimeoutMillis: 15_000 };
    return createPool({ ...server, ...config }, settings);
  });
}

/** For bulk loads, and for the libraries that bring their own SQL. */
export const pool = offerOutsideTransactions(() => openPool("general"));

/** Closes every connection for good. */
export async function disconnect(): Promise<void> {
  const pools = (Object.keys(POOLS) as PoolName[]).map(openPool);
  await Promise.all(pools.map((each) => each.ending || each.end()));
}
