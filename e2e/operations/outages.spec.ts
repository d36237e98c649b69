import { existsSync } from "node:fs";
import { connect } from "@/lib/server/db/sql/connect";
import { ApiClient } from "@/test/api-client";
import { type TallymarkProcess, waitFor } from "@/test/tallymark-process";
import { expect, SLOW, test } from "../support/fixtures";
import { PGBOUNCER, startPgBouncer } from "./pgbouncer";
import { waitUntilHealthy } from "./processes";
import { startSystemPostgres } from "./system-postgres";
import { query, Team } from "./team";

test.skip(process.platform !== "linux", "These tests are of Debian's PostgreSQL and PgBouncer.");

let postgres: Awaited<ReturnType<typeof startSystemPostgres>>;
test.beforeEach(async () => (postgres = await startSystemPostgres()));
let pooler: Awaited<ReturnType<typeof startPgBouncer>> | undefined;
test.afterEach(async () => {
  await pooler?.dispose();
  pooler = undefined;
  postgres.dispose();
});

interface Outage {
  begin(): unknown;
  end(): unknown;
}

/** The outage comes in the middle of an import and of a round, which locks on their tables hold still for it. */
async function workThrough(outage: Outage, server: TallymarkProcess, team: Team) {
  const holder = await connect(postgres.url);
  await holder.query('BEGIN; LOCK "Round", "FeatureBlock" IN SHARE MODE');
  const countId = await team.startCount(30);
  const importing = team.importDocuments(300);
  await waitFor("both jobs to be held", async () => {
    const held = await holder.query("SELECT DISTINCT relation FROM pg_locks WHERE NOT granted");
    return held.rowCount === 2;
  });

  const logged = server.output.length;
  await outage.begin();
  await holder.end();
  for (const lane of ["counts", "imports"]) {
    await expect.poll(() => server.output.slice(logged), { timeout: 60_000 }).toContain(`(${lane}): waiting`);
  }
  const write = await team.manager.sendOnce("POST", "/matters", { name: "Refused" });
  expect([write.status, (await fetch(`${server.url}/api/health`)).status]).toEqual([503, 503]);

  await outage.end();
  await waitUntilHealthy(server.url);
  await importing;
  await team.review(countId);
  await team.manager.post(`/counts/${countId}/finish`);
  await team.expectDecisionsKept(postgres.url);
  expect(await query(postgres.url, `SELECT FROM "AuditEvent" WHERE type LIKE '%failed'`)).toEqual([]);
  expect(server.output).not.toMatch(/Failed task|Unexpected/);
}

async function gatherTeam(server: TallymarkProcess) {
  const team = await Team.gather(await ApiClient.setUp(server.setupUrl), ["Reviewer One"]);
  await team.importDocuments(200);
  return team;
}

test(
  "behind PgBouncer, jobs outlast a database that is away, and one that comes back as a standby",
  SLOW,
  async ({ startServer }) => {
    test.skip(!process.env.CI && !existsSync(PGBOUNCER), "PgBouncer is not installed.");
    test.slow();
    pooler = await startPgBouncer(postgres.url);
    const server = await startServer({ env: { DATABASE_URL: pooler.url }, echo: false });
    const team = await gatherTeam(server);
    await test.step("away", () => workThrough({ begin: postgres.stop, end: postgres.start }, server, team));
    await test.step("standby", () =>
      workThrough({ begin: postgres.demote, end: postgres.promote }, server, team));
  },
);

test("jobs outlast a failover whose connections stay read-only for life", SLOW, async ({ startServer }) => {
  const server = await startServer({ env: { DATABASE_URL: postgres.url }, echo: false });
  const alter = (change: string) => query(postgres.superuserUrl, `ALTER DATABASE tallymark ${change}`);
  async function begin() {
    await alter("SET default_transaction_read_only = on");
    await query(
      postgres.superuserUrl,
      "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = 'tallymark'",
    );
  }
  await workThrough({ begin, end: () => alter("RESET ALL") }, server, await gatherTeam(server));
});
