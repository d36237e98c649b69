import type pg from "pg";
import type { Migration } from "@/lib/server/db/migrate";
import type { TableLayout } from "@/lib/server/db/sql/bulk/copy-table";

const TABLES = `
  SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
  FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
  WHERE relnamespace = current_schema()::regnamespace AND relkind = 'r' AND relname <> '_prisma_migrations'
    AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
  GROUP BY relname ORDER BY relname`;

/** The database's tables. Those that no migration names belong to something else that shares it. */
export async function listTables(
  client: pg.Client,
  migrations: Migration[],
): Promise<{ own: TableLayout[]; foreign: TableLayout[] }> {
  const { rows } = await client.query<TableLayout>(TABLES);
  const own = rows.filter(({ name }) => migrations.some(({ sql }) => sql.includes(`"${name}"`)));
  return { own, foreign: rows.filter((table) => !own.includes(table)) };
}
