import pg from "pg";

/** Prisma drops the offset of every time that it reads or writes, so on any other zone times would shift. */
const SESSION = "SET timezone = 'UTC'; SET datestyle = 'ISO'";

/** A pool that is fit for Prisma on any server, and that outlives its connections. */
export function createPool(config: pg.PoolConfig, settings = ""): pg.Pool {
  const pool = new pg.Pool({
    ...config,
    keepAlive: true,
    async onConnect(client) {
      // A connection that PostgreSQL drops is replaced on next use; unheard, its error would end the process.
      client.on("error", () => {});
      await client.query(`${SESSION}; ${settings}`);
    },
  });
  return pool.on("error", () => {});
}
