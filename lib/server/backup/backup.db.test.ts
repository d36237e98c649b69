import {
  createWriteStream,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ZipFile } from "yazl";
import { createSetupLink } from "@/lib/server/auth/setup";
import { db } from "@/lib/server/db/prisma/client";
import { withConnection } from "@/lib/server/db/sql/connect";
import { enqueueJob } from "@/lib/server/queue/enqueue-job";
import { listApplied } from "@/lib/server/db/migrate";
import { addDocuments } from "@/test/builders/documents";
import { createMatter } from "@/test/builders/people";
import { createDatabase } from "@/test/create-database";
import { dumpTables } from "@/test/dump-tables";
import { entryOf, MANIFEST_ENTRY } from "./manifest";
import { openBackup } from "./open-backup";
import { restoreBackup } from "./restore-backup";
import { writeBackup } from "./write-backup";

const folder = mkdtempSync(path.join(tmpdir(), "tallymark-backup-"));
const file = path.join(folder, "backup.zip");
const source = process.env.DATABASE_URL!;

const query = (url: string, sql: string) =>
  withConnection(url, async (client) => (await client.query(sql)).rows);

async function restore(databaseUrl: string, from = file, saveReplacedTo?: string) {
  const backup = await openBackup(from);
  await restoreBackup({ databaseUrl, backup, saveReplacedTo }).finally(backup.close);
}

/** A copy of the backup with the text of one entry changed. */
async function alter(entry: string, change: (text: string) => string) {
  const backup = await openBackup(file);
  const zip = new ZipFile();
  for (const name of [...backup.manifest.tables.map(entryOf), MANIFEST_ENTRY]) {
    const bytes = await buffer(await backup.read(name));
    zip.addBuffer(name === entry ? Buffer.from(change(bytes.toString())) : bytes, name);
  }
  zip.end();
  backup.close();
  const altered = path.join(folder, "altered.zip");
  await pipeline(zip.outputStream, createWriteStream(altered));
  return altered;
}

beforeAll(async () => {
  await createSetupLink();
  const { matterId } = await createMatter({ name: "Tabs\tand \\N" });
  await addDocuments(matterId, [
    { id: "A-1", text: "line one\n\\.\nline three \u{1F4C4} 文書" },
    { id: "A-2", text: "privileged ".repeat(50_000) },
  ]);
  await db.$transaction((tx) => enqueueJob(tx, { task: "draw-round", payload: { round: 2 }, key: "round" }));
  await writeBackup({ databaseUrl: source, file });
});
afterAll(() => rmSync(folder, { recursive: true }));

test("restores every row, key, sequence and waiting job", async () => {
  const target = await createDatabase({ migrated: false });
  await restore(target);
  expect(await dumpTables(target)).toEqual(await dumpTables(source));
  for (const sql of [
    "SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f' ORDER BY 1",
    "SELECT sequencename, last_value FROM pg_sequences WHERE schemaname = 'public' ORDER BY 1",
    "SELECT payload, key FROM graphile_worker._private_jobs",
  ]) {
    const restored = await query(target, sql);
    expect(restored).not.toEqual([]);
    expect(restored).toEqual(await query(source, sql));
  }
});

test("only its owner can read a backup", () => {
  expect(statSync(file).mode & 0o077).toBe(0);
});

test("restores over a server that has only been started", async () => {
  const target = await createDatabase();
  await query(target, `INSERT INTO "Setting" VALUES ('auth-secret', 'made at start')`);
  await restore(target);
  expect(await dumpTables(target)).toEqual(await dumpTables(source));
});

test("refuses a database that is in use", async () => {
  const before = await dumpTables(source);
  await expect(restore(source)).rejects.toThrow(/already in use/);
  expect(await dumpTables(source)).toEqual(before);
});

test("replaces a database in use when told to, and what was there can be had back", async () => {
  const target = await createDatabase();
  await query(target, `INSERT INTO "Matter" (id, name) VALUES (gen_random_uuid(), 'Replaced')`);
  const before = await dumpTables(target);
  const saved = path.join(folder, "replaced.zip");

  const damaged = await alter("tables/User.copy", () => "");
  await expect(restore(target, damaged, saved)).rejects.toThrow(/damaged/);
  expect(await dumpTables(target)).toEqual(before);

  await restore(target, file, saved);
  expect(await dumpTables(target)).toEqual(await dumpTables(source));
  await expect(query(target, 'TRUNCATE "AuditEvent"')).rejects.toThrow(/append-only/);
  await restore(target, saved, path.join(folder, "replaced-again.zip"));
  expect(await dumpTables(target)).toEqual(before);
});

test("neither saves nor replaces another program's tables", async () => {
  const target = await createDatabase();
  await query(target, "CREATE TABLE billing (amount int)");
  const { tables } = await writeBackup({ databaseUrl: target, file: path.join(folder, "shared.zip") });
  expect(tables.map(({ name }) => name).sort()).toEqual(Object.keys(await dumpTables(source)).sort());
  await expect(restore(target, file, path.join(folder, "unused.zip"))).rejects.toThrow(/billing is not/);
});

test("restores nothing from a backup with one letter changed", async () => {
  const target = await createDatabase({ migrated: false });
  const altered = await alter("tables/Matter.copy", (text) => text.replace("Tabs", "Tubs"));
  await expect(restore(target, altered)).rejects.toThrow(/Matter.*damaged/);
  expect(await withConnection(target, listApplied)).toEqual([]);
});

test("refuses a backup from a newer release, one cut short and a missing one", async () => {
  const laterSchema = (text: string) => text.replace('"migrations": [', '"migrations": ["99_future",');
  await expect(openBackup(await alter(MANIFEST_ENTRY, laterSchema))).rejects.toThrow(/newer release/);
  const laterFormat = (text: string) => text.replace("tallymark-backup/1", "tallymark-backup/2");
  await expect(openBackup(await alter(MANIFEST_ENTRY, laterFormat))).rejects.toThrow(/newer release/);
  const short = path.join(folder, "short.zip");
  writeFileSync(short, readFileSync(file).subarray(0, -100));
  await expect(openBackup(short)).rejects.toThrow(/cut short/);
  await expect(openBackup(path.join(folder, "none.zip"))).rejects.toThrow(/no file/);
});

test("a backup that fails leaves no file behind", async () => {
  const databaseUrl = await createDatabase({ migrated: false });
  await expect(writeBackup({ databaseUrl, file: path.join(folder, "failed.zip") })).rejects.toThrow(
    /no Tallymark/,
  );
  expect(readdirSync(folder).filter((name) => name.startsWith("failed"))).toEqual([]);
});
