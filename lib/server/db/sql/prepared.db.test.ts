import { beforeAll, beforeEach, expect, test } from "vitest";
import { explainError } from "@/lib/server/errors/explain-error";
import { pool } from "@/lib/server/db/pools";
import { Prisma } from "@/generated/prisma/client";
import { prepared } from "./prepared";
import { select, write } from "./statement";

const listNotes = async () => (await pool.query("SELECT id FROM note ORDER BY id")).rows.map(({ id }) => id);

beforeAll(() => pool.query("CREATE TABLE note (id int PRIMARY KEY, text text)"));
beforeEach(async () => void (await pool.query("TRUNCATE note")));

test("a batch runs in order, and its values stay values", async () => {
  const text = "'); DROP TABLE note; -- $1 \\";
  const [, , , rows] = await prepared.$transaction((tx) =>
    tx.batch(
      write(Prisma.sql`INSERT INTO note VALUES (1, ${text})`),
      false,
      write(Prisma.sql`UPDATE note SET id = id * 10`),
      select(Prisma.sql`SELECT * FROM note`, (rows) => rows),
    ),
  );
  expect(rows).toEqual([{ id: 10, text }]);
  expect(await listNotes()).toEqual([10]);
});

test("a failure undoes the statements beside it, and is reported with its own cause", async () => {
  const attempt = prepared.$transaction((tx) => {
    const insert = (id: number) => tx.$executeRaw`INSERT INTO note VALUES (${id})`;
    // The statement that is merely refused is the only one awaited.
    void Promise.allSettled([insert(1), insert(1)]);
    return insert(2);
  });
  await expect(attempt).rejects.toMatchObject({ code: "23505" });
  expect(await listNotes()).toEqual([]);
});

test("a transaction that hides a failure is not reported as committed", async () => {
  const attempt = prepared.$transaction(async (tx) => {
    await tx.$executeRaw`INSERT INTO note VALUES (1)`;
    await tx.$queryRaw`SELECT 1 / ${0}::int`.catch(() => {});
  });
  await expect(attempt).rejects.toThrow(/division by zero/);
  expect(await listNotes()).toEqual([]);
});

test("a commit that is sent early stands only if all before it succeeded", async () => {
  const insertAndCommit = (...ids: number[]) =>
    prepared.$transaction((tx) =>
      tx.commit(...ids.map((id) => write(Prisma.sql`INSERT INTO note VALUES (${id})`))),
    );
  await insertAndCommit(1, 2);
  await expect(insertAndCommit(3, 2)).rejects.toMatchObject({ constraint: "note_pkey" });
  expect(await listNotes()).toEqual([1, 2]);
});

test("after a transaction has thrown, what it still sends is refused", async () => {
  let straggler: Promise<unknown> | undefined;
  const attempt = prepared.$transaction(async (tx) => {
    straggler = tx.$executeRaw`INSERT INTO note VALUES (1)`
      .then(() => tx.$executeRaw`INSERT INTO note VALUES (2)`)
      .catch((error) => error.message);
    throw new Error("Refused.");
  });
  await expect(attempt).rejects.toThrow("Refused.");
  expect(await straggler).toMatch(/has ended/);
  expect(await listNotes()).toEqual([]);
});

test("a lost connection reads as a database that is away, and the next request gets a new one", async () => {
  const error = await prepared
    .$transaction((tx) =>
      Promise.all([
        tx.$executeRaw`INSERT INTO note VALUES (1)`,
        tx.$executeRaw`SELECT pg_terminate_backend(pg_backend_pid())`,
        tx.$executeRaw`INSERT INTO note VALUES (2)`,
      ]),
    )
    .catch((error) => error);
  expect(explainError(error).code).toBe("unavailable");
  await prepared.$executeRaw`INSERT INTO note VALUES (3)`;
  expect(await listNotes()).toEqual([3]);
});
