import { randomBytes } from "node:crypto";
import { inject } from "vitest";
import { withConnection } from "@/lib/server/db/sql/connect";

/** The URL of a further database on the tests' PostgreSQL: migrated, or with no tables at all. */
export async function createDatabase({
  migrated = true,
  name = `test_${randomBytes(6).toString("hex")}`,
} = {}) {
  await withConnection(inject("postgresUrl"), async (client) => {
    await client.query(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`);
    await client.query(`CREATE DATABASE ${name} TEMPLATE ${migrated ? "migrated" : "template0"}`);
  });
  return inject("postgresUrl").replace("/postgres?", `/${name}?`);
}
