import type pg from "pg";
import { type CopyToStreamQuery, to } from "pg-copy-streams";
import { quoteName, type TableLayout } from "./copy-table";

/** The rows that meet a condition, as `copyTableOut` gives them all. COPY takes no parameters, so it must be safe SQL. */
export function copySomeRowsOut(
  client: pg.ClientBase,
  { name, columns }: TableLayout,
  condition: string,
): CopyToStreamQuery {
  return client.query(
    to(
      `COPY (SELECT ${columns.map(quoteName).join(", ")} FROM ${quoteName(name)} WHERE ${condition}) TO STDOUT`,
    ),
  );
}
