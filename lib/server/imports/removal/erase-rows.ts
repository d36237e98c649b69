/** Tables are found by their columns, so that one that is added later cannot keep a removed import's bytes. */
import { Prisma } from "@/generated/prisma/client";
import {
  DESCRIBE_SCHEMA,
  hasColumns,
  isOwnTable,
  type TableShape,
} from "@/lib/server/backup/describe-schema";
import { readMigrations } from "@/lib/server/db/migrate";
import type { Transaction } from "@/lib/server/db/prisma/client";

export function quote(name: string): Prisma.Sql {
  return Prisma.raw(`"${name}"`);
}

export async function listTablesWith(tx: Transaction, ...columns: string[]): Promise<TableShape[]> {
  const migrations = readMigrations();
  const tables = await tx.$queryRaw<TableShape[]>(Prisma.raw(DESCRIBE_SCHEMA));
  return tables.filter((table) => isOwnTable(table.name, migrations) && hasColumns(table, ...columns));
}

/** Deletes the documents that meet the condition, with their files and whatever else names one. */
export async function eraseDocuments(tx: Transaction, condition: Prisma.Sql): Promise<void> {
  const ids = Prisma.sql`(SELECT id FROM "Document" WHERE ${condition})`;
  await tx.$executeRaw`DELETE FROM "StoredFile" WHERE id IN (SELECT "nativeFileId" FROM "Document" WHERE ${condition})`;
  for (const table of await listTablesWith(tx, "documentId")) {
    const rows = Prisma.sql`${quote(table.name)} WHERE "documentId" IN ${ids}`;
    if (hasColumns(table, "fileId"))
      await tx.$executeRaw`DELETE FROM "StoredFile" WHERE id IN (SELECT "fileId" FROM ${rows})`;
    await tx.$executeRaw`DELETE FROM ${rows}`;
  }
  await tx.$executeRaw`DELETE FROM "Document" WHERE ${condition}`;
}

/** Deletes whatever else belongs to an import, such as its features, search index, exceptions and overlaid values. */
export async function eraseImportRows(tx: Transaction, importId: string): Promise<void> {
  for (const { name } of await listTablesWith(tx, "importId")) {
    if (name !== "Document")
      await tx.$executeRaw`DELETE FROM ${quote(name)} WHERE "importId" = ${importId}::uuid`;
  }
}
