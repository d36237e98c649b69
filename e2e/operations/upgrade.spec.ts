import { randomUUID } from "node:crypto";
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { POSTGRES_MAJOR } from "@/lib/cli/embedded/data-folder";
import { EmbeddedDatabase } from "@/lib/cli/embedded/embedded-database";
import type { CountDetail } from "@/lib/server/counts/schemas";
import { migrate } from "@/lib/server/db/migrate";
import type { ReportSummary } from "@/lib/server/reports/schemas";
import { ApiClient } from "@/test/api-client";
import { KEPT_DOCUMENTS, listKeptReleases, unpackDataFolder } from "@/test/kept-releases";
import { makeTemporaryFolder, TallymarkProcess } from "@/test/tallymark-process";
import { expect, SLOW, test } from "../support/fixtures";
import { startSystemPostgres } from "./system-postgres";
import { query, Team, verifyBundle } from "./team";

test.skip(process.platform !== "linux", "The kept data folders were made on Linux.");

let folder: string;
test.beforeEach(() => (folder = makeTemporaryFolder()));
test.afterEach(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));

for (const release of listKeptReleases()) {
  test(`a data folder of ${release.version} opens, finishes and verifies`, async ({ startServer }) => {
    test.slow();
    const { final, running } = release;
    unpackDataFolder(release, folder);
    const server = await startServer({ dataFolder: folder });
    const [manager, ...reviewers] = await Promise.all(
      ["admin@example.com", ...release.reviewers].map((email) => ApiClient.signIn([server.url], email)),
    );
    const report = (id: string, edition = "full") =>
      manager.get<ReportSummary>(`/counts/${id}/report?edition=${edition}`);

    for (const [edition, fingerprint] of Object.entries(final.fingerprints)) {
      expect(await report(final.id, edition)).toMatchObject({ result: final.result, fingerprint });
    }
    expect((await report(running.id)).result).toEqual(running.result);

    const ruling = { id: randomUUID(), outcome: "not_relevant" };
    await manager.post(`/counts/${running.id}/draws/${running.referredDrawId}/ruling`, ruling);
    const { matterId } = await manager.get<CountDetail>(`/counts/${running.id}`);
    await new Team(manager, matterId, reviewers).review(running.id);
    await manager.post(`/counts/${running.id}/finish`);
    expect(await manager.get(`/counts/${running.id}`)).toMatchObject({
      status: "final",
      plan: { method: "adaptive", version: 1 },
      progress: { reviewed: 120 },
    });
    for (const { id } of [final, running]) await verifyBundle(manager, id, "--documents", KEPT_DOCUMENTS);
    await server.stop();
  });
}

test(
  "a data folder of another PostgreSQL is refused untouched, and a backup carries it across",
  SLOW,
  async () => {
    const old = await startSystemPostgres();
    const run = (dataFolder: string, args: string[], env = {}) =>
      new TallymarkProcess({ dataFolder, args, env }).run();
    try {
      const major = readFileSync(path.join(old.cluster, "PG_VERSION"), "utf8").trim();
      test.skip(major === POSTGRES_MAJOR, "No other major version of PostgreSQL is installed.");
      await migrate(old.url);
      await query(old.url, `INSERT INTO "Setting" VALUES ('kept', 'yes')`);
      old.stop();
      const record = JSON.stringify({ version: "0.1.0", postgresPassword: "unused" });
      writeFileSync(path.join(folder, "tallymark.json"), record);
      renameSync(old.cluster, path.join(folder, "postgres"));

      for (const args of [["start"], ["backup", path.join(folder, "none.zip")]]) {
        const { status, output } = await run(folder, args);
        expect(output).toMatch(new RegExp(`of PostgreSQL ${major},.*Nothing was changed.*backup.*0\\.1\\.0`));
        expect(status).toBe(1);
      }
      // Otherwise the release that can open the folder would now refuse it as a newer one's.
      expect(readFileSync(path.join(folder, "tallymark.json"), "utf8")).toBe(record);

      renameSync(path.join(folder, "postgres"), old.cluster);
      old.start();
      const [file, fresh] = ["across.zip", "new"].map((name) => path.join(folder, name));
      expect(await run(fresh, ["backup", file], { DATABASE_URL: old.url })).toMatchObject({ status: 0 });
      expect(await run(fresh, ["restore", file])).toMatchObject({ status: 0 });
      const arrived = await EmbeddedDatabase.open(fresh, { disposable: true });
      const rows = await query(arrived.url, `SELECT value FROM "Setting"`).finally(() => arrived.close());
      expect(rows).toEqual([{ value: "yes" }]);
    } finally {
      old.dispose();
    }
  },
);
