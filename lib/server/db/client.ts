import { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import { type Prisma, PrismaClient } from "@/generated/prisma/client";
import { createPool } from "./create-pool";

export type Transaction = Prisma.TransactionClient;

interface Connections {
  pool: pg.Pool;
  db: PrismaClient;
}

function connect(): Connections {
  const pool = createPool({
    connectionString: process.env.DATABASE_URL,
    max: 20,
    connectionTimeoutMillis: 15_000,
  });
  const db = new PrismaClient({
    adapter: new PrismaPg(pool),
    transactionOptions: { maxWait: 15_000, timeout: 60_000 },
  });
  return { pool, db };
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
