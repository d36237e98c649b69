import { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import { type Prisma, PrismaClient } from "@/generated/prisma/client";
import { createPool } from "./create-pool";

export type Transaction = Prisma.TransactionClient;

/** Restoring a backup ends the connections of this name, whose prepared statements name the old types. */
export const DIRECT_CONNECTION_NAME = "tallymark direct";

/**
 * A prepared statement keeps its plan, so one made while a table was small must not scan it once it is large.
 * The timeout frees a count whose lock is held by a host that has vanished.
 */
const DIRECT_SETTINGS = `
  SET plan_cache_mode = force_generic_plan; SET enable_seqscan = off; SET jit = off;
  SET idle_in_transaction_session_timeout = '60s'`;

interface Connections {
  pool: pg.Pool;
  directPool: pg.Pool;
  db: PrismaClient;
}

function connect(): Connections {
  const config = { connectionString: process.env.DATABASE_URL, connectionTimeoutMillis: 15_000 };
  const pool = createPool({ ...config, max: 12 });
  const directPool = createPool(
    {
      ...config,
      max: 8,
      pipeline: true,
      idleTimeoutMillis: 300_000,
      application_name: DIRECT_CONNECTION_NAME,
    },
    DIRECT_SETTINGS,
  );
  const db = new PrismaClient({
    adapter: new PrismaPg(pool),
    transactionOptions: { maxWait: 15_000, timeout: 60_000 },
  });
  return { pool, directPool, db };
}

// Next loads this module once for each bundle, and all of them share one pool.
const shared = globalThis as { tallymarkConnections?: Connections };

/** Connects on first use, so that importing a use case needs no database. */
function lazily<Key extends keyof Connections>(key: Key): Connections[Key] {
  return new Proxy({} as Connections[Key], {
    get(_, property) {
      const target = (shared.tallymarkConnections ??= connect())[key];
      const value: unknown = Reflect.get(target, property);
      return typeof value === "function" ? value.bind(target) : value;
    },
  });
}

export const db = lazily("db");
export const pool = lazily("pool");
export const directPool = lazily("directPool");

/** Closes every connection for good. */
export async function disconnect(): Promise<void> {
  await Promise.all([pool, directPool].map((each) => each.ending || each.end()));
}
