import type pg from "pg";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { copySomeRowsOut } from "@/lib/server/db/sql/bulk/copy-some-rows";
import { quoteName } from "@/lib/server/db/sql/bulk/copy-table";
import { layoutOf } from "../list-tables";
import type { Manifest } from "../manifest";
import { writeSnapshot } from "../write-backup";
import { MATTER_FORMAT, type MatterManifest, type Person } from "./matter-file";
import { listMatterTables, type MatterTable, namesPerson } from "./matter-tables";

async function listPeople(client: pg.Client, tables: MatterTable[], matter: string): Promise<Person[]> {
  const named = tables.flatMap(({ name, columns, belongsTo }) =>
    columns
      .filter((column) => column.type.startsWith("uuid") && namesPerson(column.name))
      .map(
        (column) =>
          `SELECT ${column.type === "uuid" ? "" : "unnest"}(${quoteName(column.name)}) FROM ${quoteName(name)} WHERE ${belongsTo(matter)}`,
      ),
  );
  const { rows } = await client.query<Person>(`
    SELECT id, email, name, "isSimulated", "disabledAt" IS NOT NULL AS "isDisabled" FROM "User"
    WHERE id IN (${named.join(" UNION ")}) ORDER BY email`);
  return rows;
}

/** The jobs that are about the matter, one of its counts or one of its imports. */
export async function keepOwnJobs(
  client: pg.Client,
  matterId: string,
  jobs: Manifest["jobs"],
): Promise<Manifest["jobs"]> {
  const { rows } = await client.query<{ id: string }>(
    `SELECT id FROM "Count" WHERE "matterId" = $1 UNION ALL SELECT id FROM "Import" WHERE "matterId" = $1`,
    [matterId],
  );
  const own = new Set<unknown>([matterId, ...rows.map(({ id }) => id)]);
  return jobs.filter(({ payload }) => Object.values(payload ?? {}).some((value) => own.has(value)));
}

/** Saves one matter as it stood at one instant, while people go on working. The matter stays where it is. */
export function exportMatter({
  databaseUrl,
  file,
  matterId,
}: {
  databaseUrl: string;
  file: string;
  matterId: string;
}): Promise<MatterManifest> {
  // Once the file can be written, and before the snapshot, so that the file's own log tells of it.
  const before = (): Promise<void> =>
    db.$transaction(async (tx) => {
      const data = await tx.matter.findUniqueOrThrow({ where: { id: matterId }, select: { name: true } });
      await recordEvent(tx, { matterId, actorId: null, type: "matter.exported", data });
    });
  return writeSnapshot({ databaseUrl, file, before }, async ({ client, shapes, addTable, about, jobs }) => {
    const literal = client.escapeLiteral(matterId);
    const [matter] = (
      await client.query<MatterManifest["matter"]>(`SELECT id, name FROM "Matter" WHERE id = ${literal}`)
    ).rows;
    if (!matter) throw new Error("The matter has just been deleted.");
    const own = listMatterTables(shapes);
    const tables: Manifest["tables"] = [];
    for (const table of own) {
      const layout = layoutOf(table);
      tables.push(await addTable(layout, copySomeRowsOut(client, layout, table.belongsTo(literal))));
    }
    const people = await listPeople(client, own, literal);
    return {
      format: MATTER_FORMAT,
      ...about,
      matter,
      people,
      tables,
      jobs: await keepOwnJobs(client, matterId, jobs),
    };
  });
}
