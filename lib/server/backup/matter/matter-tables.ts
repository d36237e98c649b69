/** Which rows are a matter's is read from the foreign keys, so a table that is added later moves with it. */
import { quoteName } from "@/lib/server/db/sql/bulk/copy-table";
import type { TableShape } from "../describe-schema";

/** These are the server's. A matter's people travel as names and addresses only. */
const SERVER_TABLES = ["User", "Session", "ApiToken", "AccountLink", "RateLimit", "Setting"];
/** An invitation is a key to one server, and the search index is built again. */
const LEFT_BEHIND = ["Invitation", "SearchSegment", "SearchPage"];

export interface MatterTable extends TableShape {
  /** The condition that a row of it is the matter's, given the matter's id as an SQL literal. */
  belongsTo: (matter: string) => string;
}

/** A matter's tables, each after those that it refers to. Refuses a schema in which a table would be forgotten. */
export function listMatterTables(all: TableShape[]): MatterTable[] {
  const tables = new Map<string, MatterTable>();
  let waiting = all.filter(({ name }) => ![...SERVER_TABLES, ...LEFT_BEHIND].includes(name));
  while (waiting.length > 0) {
    const ready = waiting.filter(({ name, keys }) =>
      keys.every(({ parent }) => parent === name || parent === "User" || tables.has(parent)),
    );
    for (const table of ready) {
      const owners = table.keys.filter(({ parent, cascades }) => cascades && tables.has(parent));
      const key = owners.find(({ parent }) => parent === "Matter") ?? owners[0];
      if (table.name === "Matter")
        tables.set(table.name, { ...table, belongsTo: (matter) => `id = ${matter}` });
      if (!key) continue;
      const [own, theirs] = [key.columns, key.parentColumns].map((names) => names.map(quoteName).join(", "));
      const parent = tables.get(key.parent)!;
      const belongsTo = (matter: string): string =>
        `(${own}) IN (SELECT ${theirs} FROM ${quoteName(parent.name)} WHERE ${parent.belongsTo(matter)})`;
      tables.set(table.name, { ...table, belongsTo });
    }
    const left = waiting.filter(({ name }) => !tables.has(name));
    if (left.length === waiting.length)
      throw new Error(
        `No cascading key ties ${left.map(({ name }) => name).join(", ")} to a matter, so a move would lose rows.`,
      );
    waiting = left;
  }
  return [...tables.values()];
}

/** Document ids are numbered by each server, so these are shifted by one amount when a matter moves. */
export function holdsDocumentId(table: string, column: string): boolean {
  return (
    /^documentId$|DocumentId$/.test(column) ||
    (table === "Document" && ["id", "duplicateOfId"].includes(column))
  );
}

export function namesPerson(column: string): boolean {
  return /(actor|user|reviewer|checker|sighted|To|By)Ids?$/i.test(column);
}
