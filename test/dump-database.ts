import { pool } from "@/lib/server/db/pools";

/** Every row of the app's tables as text, by table. */
export async function dumpDatabase() {
  const tables = await pool.query("SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
  const dump: Record<string, string[]> = {};
  for (const { tablename } of tables.rows) {
    const { rows } = await pool.query(`SELECT t::text AS row FROM "${tablename}" t ORDER BY 1`);
    dump[tablename] = rows.map(({ row }) => row);
  }
  return dump;
}
