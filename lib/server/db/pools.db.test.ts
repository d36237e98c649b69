import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { authenticateRequest } from "@/lib/server/auth/authenticate-request";
import { checkHealth } from "@/lib/server/check-health";
import { explainError } from "@/lib/server/errors/explain-error";
import { authorize } from "@/lib/server/matters/authorize";
import { getReportSummary } from "@/lib/server/reports/get-report";
import { startTestCount } from "@/test/builders/counts";
import { createSessionCookie } from "@/test/builders/people";
import { startTeamCount } from "@/test/builders/review";
import { waitFor } from "@/test/tallymark-process";
import { pool } from "./pools";
import { db } from "./prisma/client";
import { connect, withConnection } from "./sql/connect";
import { prepared } from "./sql/prepared";

const url = process.env.DATABASE_URL!;

test("thirty reports of overlapping counts are all answered at once", async () => {
  const { countId, manager } = await startTestCount({ method: "srs" });
  await startTestCount({ manager, method: "srs" });
  const reports = await Promise.all(
    Array.from({ length: 30 }, () => getReportSummary({ countId, role: "manager" })),
  );
  expect(new Set(reports.map(({ seedHash }) => seedHash)).size).toBe(1);
});

test("no transaction can take a second connection, whichever way", async () => {
  const others = [
    async () => db.user.count(),
    async () => db.$transaction((tx) => tx.user.count()),
    async () => prepared.$queryRaw`SELECT 1`,
    async () => pool.query("SELECT 1"),
  ];
  for (const other of others) {
    await expect(db.$transaction(other)).rejects.toThrow("second connection");
    await expect(prepared.$transaction<unknown>(other)).rejects.toThrow("second connection");
    await expect(other()).resolves.toBeDefined();
  }
});

test("while four busy counts are locked, people sign in and other counts are reviewed", async () => {
  const teams = [];
  for (let place = 0; place < 5; place++) teams.push(await startTeamCount());
  for (const { one } of teams) await one.hand();
  const [free, ...locked] = teams;
  const cookie = await createSessionCookie(free.one.actor);

  // As a long deletion holds them.
  const deletion = await connect(url);
  await deletion.query("BEGIN");
  await deletion.query(`SELECT FROM "Count" WHERE id = ANY($1) FOR UPDATE`, [
    locked.map(({ countId }) => countId),
  ]);
  let answered = 0;
  const waiting = locked.flatMap(({ one, draws }) =>
    draws.slice(0, 3).map((drawId) => one.decide(drawId, "relevant").finally(() => answered++)),
  );
  const blocked =
    "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
  await waitFor("the decisions to meet the lock", async () => (await pool.query(blocked)).rowCount! > 0);

  const actor = await authenticateRequest(new Request("http://127.0.0.1/", { headers: { cookie } }));
  expect((await authorize(actor, "count:review", free)).role).toBe("reviewer");
  await free.one.decide(free.draws[0], "relevant");
  expect(answered).toBe(0);

  await deletion.end();
  expect(await Promise.all(waiting)).toHaveLength(12);
});

test("a lock that does not lift ends in an answer that says to try again", async () => {
  const { countId } = await startTeamCount();
  const error = await withConnection(url, async (holder) => {
    await holder.query("BEGIN");
    await holder.query(`SELECT FROM "Count" WHERE id = $1 FOR UPDATE`, [countId]);
    return prepared
      .$transaction((tx) => tx.$executeRaw`SELECT FROM "Count" WHERE id = ${countId}::uuid FOR UPDATE`, 0)
      .catch((error) => error);
  });
  expect(explainError(error)).toMatchObject({
    code: "unavailable",
    message: expect.stringContaining("Another change"),
  });
  expect(await db.$queryRaw`SHOW lock_timeout`).toEqual([{ lock_timeout: "10s" }]);
});

test("PgBouncer's answer while its database is away reads as unavailable", () => {
  expect(explainError(Object.assign(new Error("query_wait_timeout"), { code: "08P01" })).code).toBe(
    "unavailable",
  );
});

test("a read-only database is unhealthy, and the first write succeeds once it is writable", async () => {
  const writes = [
    () => db.setting.create({ data: { key: randomUUID(), value: "" } }),
    () => prepared.$transaction((tx) => tx.$executeRaw`INSERT INTO "Setting" VALUES (${randomUUID()}, '')`),
  ];
  await withConnection(url, async (admin) => {
    await admin.query(`ALTER DATABASE "${admin.database}" SET default_transaction_read_only = on`);
    await admin.query(`SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity
      WHERE datname = current_database() AND pid <> pg_backend_pid()`);
    await waitFor("health to say why", async () => JSON.stringify(await checkHealth()).includes("read-only"));
    await Promise.all([1, 2, 3].flatMap(() => [db.user.count(), prepared.$queryRaw`SELECT pg_sleep(0.05)`]));
    for (const write of writes)
      expect(explainError(await write().catch((error) => error)).code).toBe("unavailable");
    await admin.query(`ALTER DATABASE "${admin.database}" RESET default_transaction_read_only`);
  });
  for (const write of writes) await write();
  expect(await checkHealth()).toEqual({ status: "ok" });
});
