import { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import { PrismaClient } from "@/generated/prisma/client";
import { pool } from "@/lib/server/db/pools";
import type { Transaction } from "@/lib/server/db/prisma/client";
import { createPool } from "@/lib/server/db/create-pool";

const LONGEST_TIMER = 2 ** 31 - 1;

/** Two handles on one open transaction: Prisma's, and the driver's own for COPY. */
export interface LoadConnection {
  tx: Transaction;
  client: pg.ClientBase;
}

/**
 * Runs `load` as the matter's only import, in one transaction however long it takes. Whatever ends it early,
 * PostgreSQL takes back its documents and frees the matter. False when another import holds the matter.
 */
export async function withMatterLoad(
  matterId: string,
  load: (connection: LoadConnection) => Promise<void>,
): Promise<boolean> {
  const single = createPool({ connectionString: pool.options.connectionString, max: 1 });
  const connected = new Promise<pg.PoolClient>((resolve) => single.on("connect", resolve));
  const prisma = new PrismaClient({ adapter: new PrismaPg(single) });
  try {
    return await prisma.$transaction(
      async (tx) => {
        // The keep-alive settings free the matter within two minutes of a worker's host going silent.
        const [{ locked }] = await tx.$queryRaw<{ locked: boolean }[]>`
          SELECT pg_try_advisory_xact_lock(hashtextextended(${`import:${matterId}`}, 0)) AS locked,
            set_config('idle_in_transaction_session_timeout', '0', true),
            set_config('tcp_keepalives_idle', '60', true), set_config('tcp_keepalives_interval', '5', true)`;
        if (locked) await load({ tx, client: await connected });
        return locked;
      },
      { maxWait: 15_000, timeout: LONGEST_TIMER },
    );
  } finally {
    await prisma.$disconnect();
    await single.end();
  }
}
