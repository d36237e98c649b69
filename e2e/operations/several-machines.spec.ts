import { readdirSync } from "node:fs";
import path from "node:path";
import { ApiClient } from "@/test/api-client";
import { dumpTables } from "@/test/dump-tables";
import { TallymarkProcess } from "@/test/tallymark-process";
import { expect, SLOW, test } from "../support/fixtures";
import { waitUntilHealthy } from "./processes";
import { startSystemPostgres } from "./system-postgres";
import { Team } from "./team";

test.skip(process.platform !== "linux", "This test is of Debian's PostgreSQL.");

let postgres: Awaited<ReturnType<typeof startSystemPostgres>>;
test.beforeEach(async () => (postgres = await startSystemPostgres()));
test.afterEach(() => postgres.dispose());

test(
  "two web processes and two workers share a PostgreSQL, and draw each round once",
  SLOW,
  async ({ startServer }) => {
    const env = { DATABASE_URL: postgres.url };
    // All four start at once on the empty database, each with a data folder that it must not need.
    const processes = await Promise.all(
      ["web", "web", "worker", "worker"].map((command) => startServer({ args: [command], env, echo: false })),
    );
    const [first, second, worker] = processes;
    const team = await Team.gather(await ApiClient.setUp(first.setupUrl, [first.url, second.url]));
    await team.importDocuments(2000);
    const countId = await team.startCount(150);
    const reviewUpTo = (total: number) =>
      team.review(countId, { shouldStop: () => team.acknowledged.size >= total });
    await reviewUpTo(100);

    await test.step("a change made through one web process reaches a live page on the other", async () => {
      const stream = await fetch(`${second.url}/api/v1/counts/${countId}/events`, {
        headers: team.manager.headers,
      });
      const events = stream.body!.pipeThrough(new TextDecoderStream()).getReader();
      const viaFirst = new ApiClient([first.url], team.manager.headers);
      expect((await events.read()).value).toContain("event: change");
      for (const action of ["pause", "resume"]) {
        await viaFirst.post(`/counts/${countId}/${action}`, { reason: "A break" });
        expect((await events.read()).value).toContain("event: change");
      }
      await events.cancel();
    });

    await test.step("while the database is away they say so, and they carry on when it is back", async () => {
      postgres.stop();
      const health = await fetch(`${first.url}/api/health`);
      const answer = await team.manager.sendOnce("GET", `/counts/${countId}`);
      for (const response of [health, answer]) {
        expect(response.status).toBe(503);
        expect(await response.text()).toContain("The database is not answering");
      }
      postgres.start();
      await Promise.all([first.url, second.url].map(waitUntilHealthy));
    });

    await test.step("one web process and one worker are lost for good", async () => {
      await Promise.all([first.stop("SIGKILL"), worker.stop("SIGKILL")]);
      team.manager.urls.shift();
      await team.review(countId);
    });

    await team.finish(countId, postgres.url);
    await team.expectDecisionsKept(postgres.url);
    for (const { dataFolder } of processes) expect(readdirSync(dataFolder)).toEqual([]);
  },
);

test(
  "a backup of a running embedded server carries a count on in an external PostgreSQL",
  SLOW,
  async ({ startServer }) => {
    const embedded = await startServer();
    const team = await Team.gather(await ApiClient.setUp(embedded.setupUrl), ["Reviewer One"]);
    await team.importDocuments(500);
    const countId = await team.startCount(120);
    await team.review(countId, { shouldStop: () => team.acknowledged.size >= 10 });

    const { dataFolder } = embedded;
    const file = path.join(dataFolder, "backup.zip");
    const env = { DATABASE_URL: postgres.url };
    const contents = expect.stringContaining("1 matter, 500 documents, 1 count, 10 decisions");
    expect(await new TallymarkProcess({ args: ["backup", file], dataFolder }).run()).toEqual({
      status: 0,
      output: contents,
    });
    expect(await new TallymarkProcess({ args: ["restore", file], dataFolder, env }).run()).toEqual({
      status: 0,
      output: contents,
    });
    // This also shows that the backup left the embedded database running.
    expect(await dumpTables(postgres.url)).toEqual(await dumpTables(embedded.databaseUrl));

    await test.step("--replace takes the running server back to the backup", async () => {
      await team.manager.post(`/counts/${countId}/pause`, { reason: "After the backup" });
      const restore = (...flags: string[]) =>
        new TallymarkProcess({ args: ["restore", file, ...flags], dataFolder }).run();
      expect(await restore()).toEqual({ status: 1, output: expect.stringContaining("--replace") });
      expect(await restore("--replace")).toEqual({ status: 0, output: contents });
      expect(await team.manager.get(`/counts/${countId}`)).toMatchObject({ status: "running" });
    });
    await embedded.stop();

    team.manager.urls[0] = (await startServer({ env })).url;
    await team.review(countId);
    await team.finish(countId, postgres.url);
    await team.expectDecisionsKept(postgres.url);
  },
);
