import type pg from "pg";
import { createPool } from "./create-pool";
import { shareLazily } from "./share-lazily";

/** Restoring a backup ends the connections of this name, whose prepared statements name the old types. */
export const PREPARED_CONNECTION_NAME = "tallymark direct";

/**
 * A prepared statement keeps its plan, so one made while a table was small must not scan it once it is large.
 * The timeout frees a count whose lock is held by a host that has vanished.
 */
const PREPARED_SETTINGS = `
  SET plan_cache_mode = force_generic_plan; SET enable_seqscan = off; SET jit = off;
  SET idle_in_transaction_session_timeout = '60s'`;

function configure(): pg.PoolConfig {
  return { connectionString: process.env.DATABASE_URL, connectionTimeoutMillis: 15_000 };
}

export const pool = shareLazily("pool", () => createPool({ ...configure(), max: 12 }));
export const preparedPool = shareLazily("preparedPool", () =>
  createPool(
    {
      ...configure(),
      max: 8,
      pipeline: true,
      idleTimeoutMillis: 300_000,
      application_name: PREPARED_CONNECTION_NAME,
    },
    PREPARED_SETTINGS,
  ),
);

/** Closes every connection for good. */
export async function disconnect(): Promise<void> {
  await Promise.all([pool, preparedPool].map((each) => each.ending || each.end()));
}
