import { pipeline } from "node:stream/promises";
import type pg from "pg";
import { DISCONNECT_OTHERS } from "@/lib/server/db/sql/bulk/disconnect-others";
import { copyTableIn, quoteName } from "@/lib/server/db/sql/bulk/copy-table";
import { withConnection } from "@/lib/server/db/sql/connect";
import {
  applyMigrations,
  listApplied,
  type Migration,
  prepareToMigrate,
  readMigrations,
} from "@/lib/server/db/migrate";
import { listTables } from "./list-tables";
import { COPY_SESSION, createChecksum, entryOf, type Manifest, type Table } from "./manifest";
import type { Archive, Backup } from "./open-backup";
import { writeBackup } from "./write-backup";

const FOREIGN_KEYS = `
  SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
         format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
  FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace`;

const WAYS_OUT =
  "Add --replace, or restore into a new data folder (TALLYMARK_DATA_DIR) or an empty database (DATABASE_URL).";

interface RestoreBackupOptions {
  databaseUrl: string;
  backup: Backup;
  /** Lets the backup replace what the database holds, once that has been saved to this file. */
  saveReplacedTo?: string;
}

/**
 * Loads a backup into an empty or emptied database, and brings it up to this release. It is one
 * transaction, and needs only the rights of the database's owner.
 */
export async function restoreBackup({
  databaseUrl,
  backup,
  saveReplacedTo,
}: RestoreBackupOptions): Promise<{ replaced: boolean }> {
  const { manifest } = backup;
  const migrations = readMigrations();
  return withConnection(databaseUrl, async (client) => {
    await prepareToMigrate(client, databaseUrl, migrations);
    const replaced = saveReplacedTo !== undefined && (await listApplied(client)).length > 0;
    if (replaced) await writeBackup({ databaseUrl, file: saveReplacedTo });
    await client.query(`BEGIN; ${COPY_SESSION}`);
    if (replaced) await emptyDatabase(client, migrations);
    await checkTarget(client, manifest);
    await applyMigrations(
      client,
      migrations.filter(({ name }) => manifest.migrations.includes(name)),
    );

    await loadTables(client, backup, "Nothing was restored");
    for (const { name, value } of manifest.sequences) {
      await client.query("SELECT setval(quote_ident($1), $2)", [name, value]);
    }
    await queueJobs(client, manifest.jobs);
    await applyMigrations(client, migrations);
    await client.query("COMMIT");
    await client.query("ANALYZE");
    return { replaced };
  });
}

async function emptyDatabase(client: pg.Client, migrations: Migration[]): Promise<void> {
  const [foreign] = (await listTables(client, migrations)).foreign;
  if (foreign) {
    throw new Error(
      `Nothing was replaced: the table ${foreign.name} is not Tallymark's. Use an empty database.`,
    );
  }
  const schema = quoteName((await client.query("SELECT current_schema()")).rows[0].current_schema);
  await client.query(DISCONNECT_OTHERS);
  await client.query(`DROP SCHEMA ${schema} CASCADE; CREATE SCHEMA ${schema}`);
  await client.query("DELETE FROM graphile_worker._private_jobs");
}

async function checkTarget(client: pg.Client, manifest: Manifest): Promise<void> {
  const applied = await listApplied(client);
  if (applied.length === 0) return;
  // The lock keeps a first admin from being created while the restore runs.
  await client.query('LOCK "User" IN EXCLUSIVE MODE');
  if ((await client.query('SELECT FROM "User" UNION ALL SELECT FROM "Matter" LIMIT 1')).rowCount) {
    throw new Error(`This database is already in use, so nothing was restored. ${WAYS_OUT}`);
  }
  if (applied.some((name) => !manifest.migrations.includes(name))) {
    throw new Error(`This database was set up by a later release than the backup. ${WAYS_OUT}`);
  }
}

/** Fills the current schema's tables. `outcome` opens the message of a failure. */
export async function loadTables(
  client: pg.Client,
  archive: Archive<Pick<Manifest, "tables">>,
  outcome: string,
): Promise<void> {
  // Checking each foreign key once at the end is far quicker than row by row, and frees the tables' order.
  const keys = (await client.query<{ drop: string; add: string }>(FOREIGN_KEYS)).rows;
  for (const key of keys) await client.query(key.drop);
  for (const table of archive.manifest.tables) await loadTable(client, archive, table, outcome);
  for (const key of keys) await client.query(key.add);
}

async function loadTable(
  client: pg.Client,
  backup: Archive<unknown>,
  table: Table,
  outcome: string,
): Promise<void> {
  const checksum = createChecksum();
  try {
    // A server that has merely been started already holds a set-up link and a secret.
    await client.query(`DELETE FROM ${quoteName(table.name)}`);
    const source = await backup.read(entryOf(table));
    await pipeline(source, checksum.stream, copyTableIn(client, table));
    if (checksum.read() !== table.sha256) throw new Error("its checksum is wrong, so the backup is damaged");
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new Error(`${outcome}: the table ${table.name} could not be loaded (${reason}).`, {
      cause,
    });
  }
}

export async function queueJobs(client: pg.Client, jobs: Manifest["jobs"]): Promise<void> {
  for (const { task, payload, key, maxAttempts } of jobs) {
    await client.query(
      "SELECT graphile_worker.add_job($1, $2::json, job_key => $3, max_attempts => $4::int)",
      [task, JSON.stringify(payload), key, maxAttempts],
    );
  }
}
