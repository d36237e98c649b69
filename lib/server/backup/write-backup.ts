import { once } from "node:events";
import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import type pg from "pg";
import { ZipFile } from "yazl";
import { copyTableOut, type TableLayout } from "@/lib/server/db/sql/bulk/copy-table";
import { withConnection } from "@/lib/server/db/sql/connect";
import { listApplied, readMigrations, refuseNewerRelease } from "@/lib/server/db/migrate";
import { SOFTWARE_VERSION } from "@/lib/version";
import type { TableShape } from "./describe-schema";
import { layoutOf, listTables } from "./list-tables";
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

/** The database at one instant, and the file that is being written. */
interface Snapshot {
  client: pg.Client;
  shapes: TableShape[];
  about: Pick<Manifest, "version" | "createdAt" | "migrations">;
  jobs: Manifest["jobs"];
  addTable: (table: TableLayout, rows: ReturnType<typeof copyTableOut>) => Promise<Table>;
}

/** Saves the whole database as it stood at one instant, while people go on working. */
export function writeBackup(options: WriteBackupOptions): Promise<Manifest> {
  return writeSnapshot(options, async ({ client, shapes, about, jobs, addTable }) => {
    const tables: Table[] = [];
    for (const table of shapes.map(layoutOf)) tables.push(await addTable(table, copyTableOut(client, table)));
    return { format: FORMAT, ...about, tables, sequences: (await client.query(SEQUENCES)).rows, jobs };
  });
}

/** `fill` adds the tables and gives the manifest. The file appears whole or not at all. */
export async function writeSnapshot<Written extends { format: string }>(
  { databaseUrl, file, before }: WriteBackupOptions & { before?: () => Promise<void> },
  fill: (snapshot: Snapshot) => Promise<Written>,
): Promise<Written> {
  const partial = `${file}.${process.pid}.partial`;
  const output = createWriteStream(partial, { flags: "wx", mode: 0o600, flush: true });
  await once(output, "open");
  try {
    await before?.();
    const manifest = await withConnection(databaseUrl, async (client) => {
      const zip = new ZipFile();
      async function addAll(): Promise<Written> {
        const written = await fill(await beginSnapshot(zip, client));
        zip.addBuffer(Buffer.from(JSON.stringify(written, null, 2)), MANIFEST_ENTRY);
        zip.end();
        return written;
      }
      const [manifest] = await Promise.all([addAll(), pipeline(zip.outputStream, output)]);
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

async function beginSnapshot(zip: ZipFile, client: pg.Client): Promise<Snapshot> {
  await client.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${COPY_SESSION}`);
  const migrations = await listApplied(client);
  if (migrations.length === 0) throw new Error("This database holds no Tallymark data to back up.");
  const known = readMigrations();
  await refuseNewerRelease(client, known);
  return {
    client,
    about: { version: SOFTWARE_VERSION, createdAt: new Date().toISOString(), migrations },
    shapes: (await listTables(client, known)).own,
    jobs: (await client.query(JOBS)).rows,
    async addTable(table, rows) {
      const checksum = createChecksum();
      zip.addReadStream(checksum.stream, entryOf(table), { compressionLevel: 1 });
      await pipeline(rows, checksum.stream);
      return { ...table, rows: rows.rowCount, sha256: checksum.read() };
    },
  };
}
