import { describe, expect, test } from "vitest";
import { diffSchemas, readSchema } from "@/scripts/migration/diff-schemas";
import { createDatabase } from "@/test/create-database";
import { withConnection } from "./sql/connect";
import { listApplied, migrate, readMigrations } from "./migrate";

const query = (url: string, sql: string) =>
  withConnection(url, async (client) => (await client.query(sql)).rows);

const COLUMNS = `
  SELECT concat_ws(' ', table_name, column_name, udt_name, datetime_precision, is_nullable, column_default)
  FROM information_schema.columns WHERE table_schema = 'public' AND table_name <> '_prisma_migrations'
  UNION ALL SELECT enumtypid::regtype || ' ' || enumlabel FROM pg_enum ORDER BY 1`;
const KEYS = `
  SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
  UNION ALL SELECT conname || ' ' || pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f'`;

describe("migrate", () => {
  test("gives the database that the Prisma schema describes", async () => {
    const [migrated, described] = [process.env.DATABASE_URL!, await createDatabase({ migrated: false })];
    await query(described, await diffSchemas([], readSchema()));
    expect(await query(migrated, COLUMNS)).toEqual(await query(described, COLUMNS));
    // Hand-written SQL may add indexes that Prisma cannot express.
    expect(await query(migrated, KEYS)).toEqual(expect.arrayContaining(await query(described, KEYS)));
  });

  test("applies each migration once when several processes start together", async () => {
    const url = await createDatabase({ migrated: false });
    await Promise.all([migrate(url), migrate(url), migrate(url)]);
    expect(await withConnection(url, listApplied)).toEqual(readMigrations().map(({ name }) => name));
  });

  test("changes nothing when a migration fails", async () => {
    const url = await createDatabase();
    const added = [
      { name: "98_good", sql: "CREATE TABLE added ()" },
      { name: "99_bad", sql: "SELECT 1 / 0" },
    ];
    await expect(migrate(url, [...readMigrations(), ...added])).rejects.toThrow(/99_bad failed/);
    expect(await query(url, "SELECT to_regclass('added')")).toEqual([{ to_regclass: null }]);
  });

  test("refuses a database that a newer release has migrated", async () => {
    const url = await createDatabase();
    await migrate(url, [...readMigrations(), { name: "99_future", sql: "SELECT" }]);
    await expect(migrate(url)).rejects.toThrow(/newer release.*99_future/);
  });

  test("refuses a database that is not UTF8", async () => {
    const url = process.env.DATABASE_URL!;
    await query(url, "CREATE DATABASE ascii TEMPLATE template0 ENCODING SQL_ASCII LOCALE_PROVIDER libc");
    await expect(migrate(url.replace(/test_\w+/, "ascii"))).rejects.toThrow(/needs a UTF8 database/);
  });
});
