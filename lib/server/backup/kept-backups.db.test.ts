/** Backups that a release has made, of simulated reviews. Never remake one to pass a test: write a migration. */
import { afterAll, expect, test } from "vitest";
import { packagePath } from "@/lib/installation";
import { readZip } from "@/lib/report/bundle/read-zip";
import { verifyBundle } from "@/lib/report/verify/verify-bundle";
import { readImportedDocuments } from "@/lib/cli/read-imported-documents";
import { listFiles } from "@/lib/intake/list-files";
import { finishCount } from "@/lib/server/counts/course/end-count";
import { getCount } from "@/lib/server/counts/progress/get-count";
import { db } from "@/lib/server/db/prisma/client";
import type { MatterAccess } from "@/lib/server/matters/permissions";
import { getReportSummary } from "@/lib/server/reports/get-report";
import { reviewDraws, startTestCount } from "@/test/builders/counts";
import { createScratchFolder, readDownload } from "@/test/builders/reports";
import { KEPT_DOCUMENTS, listKeptReleases } from "@/test/kept-releases";
import { openBackup } from "./open-backup";
import { restoreBackup } from "./restore-backup";

const FOLDER = packagePath("test/fixtures/backups");
const scratch = createScratchFolder();
afterAll(scratch.remove);

async function listFailedChecks(manager: MatterAccess, countId: string) {
  const bundle = await readZip(
    scratch.write("bundle.zip", await readDownload(manager, countId, "bundle.zip")),
  );
  const files = await listFiles(KEPT_DOCUMENTS);
  const { checks } = await verifyBundle(bundle, {
    readDocuments: (imports) => readImportedDocuments([files], imports),
  });
  return checks.filter(({ id, status }) => status !== "passed" && id !== "fingerprint");
}

/** Gives the manager of the backup's one matter. */
async function replaceServerInUse(version: string): Promise<MatterAccess> {
  // The server's connections have prepared their statements against the tables that the restore drops.
  const before = await startTestCount();
  await reviewDraws({ countId: before.countId, reviewerId: before.actorId, limit: 5 });
  const backup = await openBackup(`${FOLDER}/${version}.zip`);
  const saveReplacedTo = scratch.write("replaced.zip", "");
  await restoreBackup({ databaseUrl: process.env.DATABASE_URL!, backup, saveReplacedTo }).finally(
    backup.close,
  );

  const { matterId, user } = await db.member.findFirstOrThrow({
    where: { role: "manager" },
    include: { user: true },
  });
  return { matterId, actor: user, role: "manager" };
}

test("a backup of 0.1.0 replaces a server in use, and its counts go on and verify", async () => {
  const manager = await replaceServerInUse("0.1.0");
  const final = await db.count.findFirstOrThrow({ where: { status: "final" } });
  expect(await listFailedChecks(manager, final.id)).toEqual([]);

  const { id: countId } = await db.count.findFirstOrThrow({ where: { status: "running" } });
  expect((await getCount({ countId, role: "manager" })).progress).toMatchObject({
    reviewed: 45,
    planned: 120,
  });
  expect(await reviewDraws({ countId, reviewerId: manager.actor.id })).toHaveLength(75);
  await finishCount({ countId, actorId: manager.actor.id });
  expect(await listFailedChecks(manager, countId)).toEqual([]);
});

test.each(listKeptReleases())(
  "a backup of $version keeps its figures and fingerprints, and its running count finishes on its own version",
  async ({ version, reviewers, final, running: { id: countId, result } }) => {
    const manager = await replaceServerInUse(version);
    const readReport = (id: string, edition: "full" | "shareable" = "full") =>
      getReportSummary({ ...manager, countId: id, edition });
    for (const edition of ["full", "shareable"] as const) {
      const fingerprint = final.fingerprints[edition];
      expect(await readReport(final.id, edition)).toMatchObject({ result: final.result, fingerprint });
    }
    expect(await listFailedChecks(manager, final.id)).toEqual([]);
    expect(await readReport(countId)).toMatchObject({ result });

    // A second review needs the other reviewer, so they take turns until neither has any left.
    const team = await db.user.findMany({ where: { email: { in: reviewers } } });
    for (let decided = Infinity; decided > 0;) {
      decided = 0;
      for (const { id } of team) decided += (await reviewDraws({ countId, reviewerId: id })).length;
    }
    await finishCount({ countId, actorId: manager.actor.id });
    expect(await getCount({ countId, role: "manager" })).toMatchObject({
      status: "final",
      plan: { method: "adaptive", version: 1 },
      progress: { reviewed: 120 },
    });
    expect(await listFailedChecks(manager, countId)).toEqual([]);
  },
);
