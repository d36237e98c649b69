import type pg from "pg";
import type { Migration } from "@/lib/server/db/migrate";
import type { TableLayout } from "@/lib/server/db/sql/bulk/copy-table";
import { DESCRIBE_SCHEMA, isOwnTable, type TableShape } from "./describe-schema";

/** The database's tables. Those that no migration names belong to something else that shares it. */
export async function listTables(
  client: pg.Client,
  migrations: Migration[],
): Promise<{ own: TableShape[]; foreign: TableShape[] }> {
  const { rows } = await client.query<TableShape>(DESCRIBE_SCHEMA);
  const own = rows.filter(({ name }) => isOwnTable(name, migrations));
  return { own, foreign: rows.filter((table) => !own.includes(table)) };
}

export function layoutOf({ name, columns }: TableShape): TableLayout {
  return { name, columns: columns.map((column) => column.name) };
}
