import { withConnection } from "@/lib/server/db/sql/connect";

/** Each table's number of rows and a digest of them, for comparing two databases. */
export function dumpTables(databaseUrl: string) {
  return withConnection(databaseUrl, async (client) => {
    await client.query("SET timezone = UTC");
    const { rows: tables } = await client.query(
      "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> '_prisma_migrations'",
    );
    const digests: Record<string, unknown> = {};
    for (const { tablename } of tables) {
      const { rows } = await client.query(
        `SELECT count(*)::int AS rows, md5(string_agg(md5(t::text), '' ORDER BY md5(t::text))) FROM "${tablename}" t`,
      );
      digests[tablename] = rows[0];
    }
    return digests;
  });
}
