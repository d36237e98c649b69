/** Whole tables in COPY's text format, which every version of PostgreSQL reads. */
import pg from "pg";
import { type CopyStreamQuery, type CopyToStreamQuery, from, to } from "pg-copy-streams";

export interface TableLayout {
  name: string;
  columns: string[];
}

export const quoteName = pg.escapeIdentifier;

function describe({ name, columns }: TableLayout): string {
  return `${quoteName(name)} (${columns.map(quoteName).join(", ")})`;
}

export function copyTableOut(client: pg.ClientBase, table: TableLayout): CopyToStreamQuery {
  return client.query(to(`COPY ${describe(table)} TO STDOUT`));
}

export function copyTableIn(client: pg.ClientBase, table: TableLayout): CopyStreamQuery {
  return client.query(from(`COPY ${describe(table)} FROM STDIN`));
}
