/** Backups that a release has made, of simulated reviews. Never remake one to pass a test: write a migration. */
import { readdirSync } from "node:fs";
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
import { reviewDraws, startTestCount } from "@/test/builders/counts";
import { createScratchFolder, readDownload } from "@/test/builders/reports";
import { openBackup } from "./open-backup";
import { restoreBackup } from "./restore-backup";

const FOLDER = packagePath("test/fixtures/backups");
const scratch = createScratchFolder();
afterAll(scratch.remove);

async function listFailedChecks(manager: MatterAccess, countId: string) {
  const bundle = await readZip(
    scratch.write("bundle.zip", await readDownload(manager, countId, "bundle.zip")),
  );
  const files = await listFiles(packagePath("test/fixtures/bundles/documents.jsonl"));
  const { checks } = await verifyBundle(bundle, {
    readDocuments: (imports) => readImportedDocuments([files], imports),
  });
  return checks.filter(({ id, status }) => status !== "passed" && id !== "fingerprint");
}

test.each(readdirSync(FOLDER))(
  "%s replaces a server in use, and its counts go on and verify",
  async (name) => {
    // The server's connections have prepared their statements against the tables that the restore drops.
    const before = await startTestCount();
    await reviewDraws({ countId: before.countId, reviewerId: before.actorId, limit: 5 });
    const backup = await openBackup(`${FOLDER}/${name}`);
    const saveReplacedTo = scratch.write("replaced.zip", "");
    await restoreBackup({ databaseUrl: process.env.DATABASE_URL!, backup, saveReplacedTo }).finally(
      backup.close,
    );

    const { matterId, user } = await db.member.findFirstOrThrow({
      where: { role: "manager" },
      include: { user: true },
    });
    const manager: MatterAccess = { matterId, actor: user, role: "manager" };
    const final = await db.count.findFirstOrThrow({ where: { status: "final" } });
    expect(await listFailedChecks(manager, final.id)).toEqual([]);

    const { id: countId } = await db.count.findFirstOrThrow({ where: { status: "running" } });
    expect((await getCount({ countId, role: "manager" })).progress).toMatchObject({
      reviewed: 45,
      planned: 120,
    });
    expect(await reviewDraws({ countId, reviewerId: user.id })).toHaveLength(75);
    await finishCount({ countId, actorId: user.id });
    expect(await listFailedChecks(manager, countId)).toEqual([]);
  },
);
