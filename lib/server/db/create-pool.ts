import pg from "pg";

/** Prisma drops the offset of every time that it reads or writes, so on any other zone times would shift. */
const SESSION = "SET timezone = 'UTC'; SET datestyle = 'ISO'";
const READ_ONLY_TRANSACTION = "25006";

/** A pool that is fit for Prisma on any server, and that outlives its connections. */
export function createPool(config: pg.PoolConfig, settings = ""): pg.Pool {
  // After a failover a connection can stay read-only for life, so such a one is never used twice.
  const readOnly = new WeakSet<pg.ClientBase>();
  const pool = new pg.Pool({
    ...config,
    keepAlive: true,
    async onConnect(client) {
      // A connection that PostgreSQL drops is replaced on next use; unheard, its error would end the process.
      client.on("error", () => {});
      (client as pg.Client).connection.on("errorMessage", ({ code }: pg.DatabaseError) => {
        if (code === READ_ONLY_TRANSACTION) readOnly.add(client);
      });
      await client.query(`${SESSION}; ${settings}`);
      const { rows } = await client.query<{ transaction_read_only: string }>("SHOW transaction_read_only");
      if (rows[0].transaction_read_only === "on") readOnly.add(client);
    },
  });
  pool.on("release", (_, client) => {
    if (readOnly.has(client)) void (client as pg.ClientBase as pg.Client).end();
  });
  return pool.on("error", () => {});
}
