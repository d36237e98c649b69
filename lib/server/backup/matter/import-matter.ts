import type pg from "pg";
import { chainName } from "@/lib/server/audit/chain-name";
import { buildEventInsert, type ChainEnd } from "@/lib/server/audit/record-event";
import { readMigrations } from "@/lib/server/db/migrate";
import { quoteName } from "@/lib/server/db/sql/bulk/copy-table";
import { withConnection } from "@/lib/server/db/sql/connect";
import { type Column, hasColumns } from "../describe-schema";
import { listTables } from "../list-tables";
import { COPY_SESSION } from "../manifest";
import type { Archive } from "../open-backup";
import { loadTables, queueJobs } from "../restore-backup";
import { type Admitted, admitPeople, handOver } from "./admit-people";
import { keepOwnJobs } from "./export-matter";
import type { MatterManifest } from "./matter-file";
import { holdsDocumentId, listMatterTables, type MatterTable } from "./matter-tables";
import { reserveDocumentIds, shiftPackedIds } from "./shift-documents";

const STAGE = "tallymark_arriving_matter";

/**
 * Loads the file into a schema of its own, as the release that wrote it had it, and migrates that. So a file of an
 * earlier release arrives as an upgrade would leave it, and its keys are checked against nothing but itself.
 */
async function stage(client: pg.Client, archive: Archive<MatterManifest>): Promise<void> {
  const { migrations: written, people, matter } = archive.manifest;
  const migrations = readMigrations();
  await client.query(`CREATE SCHEMA ${STAGE}; SET LOCAL search_path = ${STAGE}`);
  for (const { name, sql } of migrations) if (written.includes(name)) await client.query(sql);
  for (const { id, email, name } of people)
    await client.query('INSERT INTO "User" (id, email, name) VALUES ($1, $2, $3)', [id, email, name]);
  await loadTables(client, archive, "Nothing was imported");
  for (const { name, sql } of migrations) if (!written.includes(name)) await client.query(sql);
  const { rows } = await client.query<{ id: string }>('SELECT id FROM "Matter"');
  if (rows.length !== 1 || rows[0].id !== matter.id)
    throw new Error("Nothing was imported: the file does not hold the one matter that it names.");
}

function buildInsert(table: MatterTable, matter: string, shift: number): string {
  const { name, columns } = table;
  // A source's position orders it only within its import.
  const isRenumbered = (column: Column): boolean =>
    column.isSerial && !holdsDocumentId(name, column.name) && column.name !== "position";
  const copied = columns.filter((column) => !isRenumbered(column));
  const values = copied.map((column) => {
    const value = quoteName(column.name);
    if (holdsDocumentId(name, column.name)) return `${value} + ${shift}`;
    return column.isEnum ? `${value}::text::${column.type}` : value;
  });
  const order = columns.find((column) => column.isSerial && (isRenumbered(column) || name === "Document"));
  return `INSERT INTO ${quoteName(name)} (${copied.map((column) => quoteName(column.name)).join(", ")})
    SELECT ${values.join(", ")} FROM ${STAGE}.${quoteName(name)}
    ${hasColumns(table, "matterId") ? `WHERE "matterId" = ${matter}` : ""}
    ${order ? `ORDER BY ${quoteName(order.name)}` : ""}`;
}

async function recordArrival(client: pg.Client, { matter, createdAt }: MatterManifest): Promise<void> {
  const owner = { matterId: matter.id };
  const { rows } = await client.query<NonNullable<ChainEnd>>(
    'SELECT sequence, hash FROM "AuditEvent" WHERE chain = $1 ORDER BY sequence DESC LIMIT 1',
    [chainName(owner)],
  );
  const data = { name: matter.name, exportedAt: createdAt };
  const { text, values } = buildEventInsert(rows[0], {
    ...owner,
    actorId: null,
    type: "matter.moved_in",
    data,
  });
  await client.query(text, values);
}

/** Adds an exported matter to a migrated database, wholly or not at all, while the server goes on working. */
export function importMatter({
  databaseUrl,
  archive,
}: {
  databaseUrl: string;
  archive: Archive<MatterManifest>;
}): Promise<{ people: Admitted[] }> {
  const { manifest } = archive;
  const { id: matterId, name } = manifest.matter;
  return withConnection(databaseUrl, async (client) => {
    await client.query(
      `BEGIN; ${COPY_SESSION}; SELECT pg_advisory_xact_lock(hashtextextended('${STAGE}', 0))`,
    );
    if ((await client.query('SELECT FROM "Matter" WHERE id = $1', [matterId])).rowCount) {
      throw new Error(
        `This server already has the matter ${JSON.stringify(name)}, so nothing was imported. To replace it, an admin deletes it first.`,
      );
    }
    const tables = listMatterTables((await listTables(client, readMigrations())).own);
    const [{ search_path: ownPath }] = (await client.query<{ search_path: string }>("SHOW search_path")).rows;
    await stage(client, archive);
    const shift = await reserveDocumentIds(client, databaseUrl);
    await shiftPackedIds(client, shift);
    await client.query("SELECT set_config('search_path', $1, true)", [ownPath]);

    const people = await admitPeople(client, manifest.people);
    for (const table of tables) await client.query(buildInsert(table, client.escapeLiteral(matterId), shift));
    for (const person of people) if (person.how === "other_account") await handOver(client, matterId, person);
    const indexing = {
      task: "index-search",
      payload: { matterId },
      key: `index-search:${matterId}`,
      maxAttempts: 25,
    };
    await queueJobs(client, [...(await keepOwnJobs(client, matterId, manifest.jobs)), indexing]);
    await recordArrival(client, manifest);
    await client.query(`DROP SCHEMA ${STAGE} CASCADE; COMMIT`);
    await client.query(`ANALYZE (SKIP_LOCKED) ${tables.map((table) => quoteName(table.name)).join(", ")}`);
    return { people };
  });
}
