import { once } from "node:events";
import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import type pg from "pg";
import { ZipFile } from "yazl";
import { copyTableOut } from "@/lib/server/db/sql/bulk/copy-table";
import { withConnection } from "@/lib/server/db/sql/connect";
import { listApplied, readMigrations, refuseNewerRelease } from "@/lib/server/db/migrate";
import { SOFTWARE_VERSION } from "@/lib/version";
import { listTables } from "./list-tables";
import {
  COPY_SESSION,
  createChecksum,
  entryOf,
  FORMAT,
  type Manifest,
  MANIFEST_ENTRY,
  type Table,
} from "./manifest";

const SEQUENCES = `
  SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
  WHERE schemaname = current_schema() AND last_value IS NOT NULL`;

const JOBS = `
  SELECT identifier AS task, payload, key, max_attempts AS "maxAttempts"
  FROM graphile_worker._private_jobs jobs JOIN graphile_worker._private_tasks tasks ON tasks.id = task_id
  WHERE attempts < max_attempts OR locked_at IS NOT NULL ORDER BY jobs.id`;

interface WriteBackupOptions {
  databaseUrl: string;
  file: string;
}

/** Saves the whole database as it stood at one instant, while people go on working. */
export async function writeBackup({ databaseUrl, file }: WriteBackupOptions): Promise<Manifest> {
  const partial = `${file}.${process.pid}.partial`;
  const output = createWriteStream(partial, { flags: "wx", mode: 0o600, flush: true });
  await once(output, "open");
  try {
    const manifest = await withConnection(databaseUrl, async (client) => {
      const zip = new ZipFile();
      const [manifest] = await Promise.all([addDatabase(zip, client), pipeline(zip.outputStream, output)]);
      return manifest;
    });
    await rename(partial, file);
    return manifest;
  } catch (error) {
    output.destroy();
    await rm(partial, { force: true });
    throw error;
  }
}

async function addDatabase(zip: ZipFile, client: pg.Client): Promise<Manifest> {
  await client.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${COPY_SESSION}`);
  const migrations = await listApplied(client);
  if (migrations.length === 0) throw new Error("This database holds no Tallymark data to back up.");
  const known = readMigrations();
  await refuseNewerRelease(client, known);
  const createdAt = new Date().toISOString();
  const tables: Table[] = [];
  for (const table of (await listTables(client, known)).own) {
    const rows = copyTableOut(client, table);
    const checksum = createChecksum();
    zip.addReadStream(checksum.stream, entryOf(table), { compressionLevel: 1 });
    await pipeline(rows, checksum.stream);
    tables.push({ ...table, rows: rows.rowCount, sha256: checksum.read() });
  }
  const manifest: Manifest = {
    format: FORMAT,
    version: SOFTWARE_VERSION,
    createdAt,
    migrations,
    tables,
    sequences: (await client.query(SEQUENCES)).rows,
    jobs: (await client.query(JOBS)).rows,
  };
  zip.addBuffer(Buffer.from(JSON.stringify(manifest, null, 2)), MANIFEST_ENTRY);
  zip.end();
  return manifest;
}
