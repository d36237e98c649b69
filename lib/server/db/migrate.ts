import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { Logger, runMigrations } from "graphile-worker";
import type pg from "pg";
import { packagePath } from "@/lib/installation";
import { withConnection } from "./sql/connect";

export interface Migration {
  name: string;
  sql: string;
}

const OLDEST_POSTGRESQL = 15;

/** Prisma's own table, so that its tools accept a database that was migrated here. */
const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

export function readMigrations(): Migration[] {
  return readdirSync(packagePath("prisma/migrations"))
    .filter((name) => /^\d/.test(name))
    .sort()
    .map((name) => ({
      name,
      sql: readFileSync(packagePath("prisma/migrations", name, "migration.sql"), "utf8"),
    }));
}

/** Brings the database up to this release, wholly or not at all. Any number of processes may call it at once. */
export async function migrate(url: string, migrations = readMigrations()): Promise<void> {
  await withConnection(url, async (client) => {
    await prepareToMigrate(client, url, migrations);
    await client.query("BEGIN");
    await applyMigrations(client, migrations);
    await client.query("COMMIT");
  });
}

/** Takes the lock for the rest of the session, refuses a database that is unfit, and installs the job queue. */
export async function prepareToMigrate(client: pg.Client, url: string, known: Migration[]): Promise<void> {
  await client.query("SELECT pg_advisory_lock(hashtextextended('tallymark migrations', 0))");
  await checkServer(client);
  await refuseNewerRelease(client, known);
  await runMigrations({ connectionString: url, logger: new Logger(() => () => {}) });
}

export async function refuseNewerRelease(client: pg.Client, known: Migration[]): Promise<void> {
  const unknown = (await listApplied(client)).find((name) => !known.some((other) => other.name === name));
  if (unknown) {
    throw new Error(
      `The database was last used by a newer release of Tallymark: it has the migration ${unknown}, which ` +
        "this release lacks. Nothing was changed. Install the newer release.",
    );
  }
}

/** Applies those that are missing, inside the caller's transaction. */
export async function applyMigrations(client: pg.Client, migrations: Migration[]): Promise<void> {
  const applied = await listApplied(client);
  for (const { name, sql } of migrations.filter(({ name }) => !applied.includes(name))) {
    await client.query(CREATE_HISTORY);
    await client.query(sql).catch((cause: Error) => {
      throw new Error(`The migration ${name} failed, and nothing was changed: ${cause.message}`, { cause });
    });
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), createHash("sha256").update(sql).digest("hex"), name],
    );
  }
}

export async function listApplied(client: pg.Client): Promise<string[]> {
  const history = await client.query("SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL");
  if (history.rowCount === 0) return [];
  const { rows } = await client.query<{ migration_name: string }>(
    "SELECT migration_name FROM _prisma_migrations WHERE finished_at IS NOT NULL",
  );
  return rows.map((row) => row.migration_name).sort();
}

async function checkServer(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ major: number; encoding: string }>(
    `SELECT current_setting('server_version_num')::int / 10000 AS major,
            current_setting('server_encoding') AS encoding`,
  );
  const [{ major, encoding }] = rows;
  if (major < OLDEST_POSTGRESQL) {
    throw new Error(`Tallymark needs PostgreSQL ${OLDEST_POSTGRESQL} or later, and this server is ${major}.`);
  }
  if (encoding !== "UTF8") {
    throw new Error(
      `Tallymark needs a UTF8 database, and this one is ${encoding}. ` +
        "Create one with: createdb --encoding=UTF8 --template=template0 tallymark",
    );
  }
}
