import { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import { PrismaClient } from "@/generated/prisma/client";
import { createPool } from "@/lib/server/db/create-pool";
import { pool } from "@/lib/server/db/pools";
import type { Transaction } from "@/lib/server/db/prisma/client";

const LONGEST_TIMER = 2 ** 31 - 1;

/** Two handles on one open transaction: Prisma's, and the driver's own for COPY. */
export interface LoadConnection {
  tx: Transaction;
  client: pg.ClientBase;
}

/** One transaction, however long it takes. Its connection is its own, so it may use the pools meanwhile. */
export async function withLoadConnection<Result>(
  work: (connection: LoadConnection) => Promise<Result>,
): Promise<Result> {
  const single = createPool({ connectionString: pool.options.connectionString, max: 1 });
  const connected = new Promise<pg.PoolClient>((resolve) => single.on("connect", resolve));
  const prisma = new PrismaClient({ adapter: new PrismaPg(single) });
  try {
    return await prisma.$transaction(async (tx) => work({ tx, client: await connected }), {
      maxWait: 15_000,
      timeout: LONGEST_TIMER,
    });
  } finally {
    await prisma.$disconnect();
    await single.end();
  }
}
