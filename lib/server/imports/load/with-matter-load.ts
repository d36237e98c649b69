import { type LoadConnection, withLoadConnection } from "@/lib/server/db/sql/bulk/load-connection";

export type { LoadConnection };

/**
 * Runs `load` as the matter's only import, in one transaction however long it takes. Whatever ends it early,
 * PostgreSQL takes back its documents and frees the matter. False when another import holds the matter.
 */
export function withMatterLoad(
  matterId: string,
  load: (connection: LoadConnection) => Promise<void>,
): Promise<boolean> {
  return withLoadConnection(async (connection) => {
    // The keep-alive settings free the matter within two minutes of a worker's host going silent.
    const [{ locked }] = await connection.tx.$queryRaw<{ locked: boolean }[]>`
      SELECT pg_try_advisory_xact_lock(hashtextextended(${`import:${matterId}`}, 0)) AS locked,
        set_config('idle_in_transaction_session_timeout', '0', true),
        set_config('tcp_keepalives_idle', '60', true), set_config('tcp_keepalives_interval', '5', true)`;
    if (locked) await load(connection);
    return locked;
  });
}
