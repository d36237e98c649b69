/** The product has one version of features so far, so these tests add a second, which `qlsc` is made to name. */
import { afterAll, beforeEach, expect, test, vi } from "vitest";
import { readImportedDocuments } from "@/lib/cli/read-imported-documents";
import { listFiles } from "@/lib/intake/list-files";
import { readZip } from "@/lib/report/bundle/read-zip";
import { verifyBundle } from "@/lib/report/verify/verify-bundle";
import { type FeaturesVersion, getMethodVersion } from "@/lib/sampling/methods";
import { extractFeatures as extractFirst, FEATURE_EXTRACTORS, type FeatureSource } from "@/lib/scoring";
import { finishCount } from "@/lib/server/counts/course/end-count";
import { retryRound } from "@/lib/server/counts/course/retry-round";
import { drawNextRound } from "@/lib/server/counts/rounds/draw-next-round";
import { measurePreparation } from "@/lib/server/counts/rounds/measure-preparation";
import { resumeCounts } from "@/lib/server/counts/rounds/resume-counts";
import { startCount } from "@/lib/server/counts/start/start-count";
import { db } from "@/lib/server/db/prisma/client";
import { buildCollection, reviewDraws, startTestCount } from "@/test/builders/counts";
import { addDocuments } from "@/test/builders/documents";
import { createMatter } from "@/test/builders/people";
import {
  createScratchFolder,
  importCollection,
  readDownload,
  writeCollection,
} from "@/test/builders/reports";
import { runJobs } from "@/test/run-jobs";
import { measureExtraction } from "./measure-extraction";
import { streamFeatures } from "./stream-features";

const release = vi.hoisted(() => ({ features: 1 }));
vi.mock("@/lib/scoring/versions", async (original) => ({
  ...(await original<object>()),
  get FEATURE_VERSION() {
    return release.features;
  },
}));

const SECOND = 2 as number as FeaturesVersion;
const readBackwards = ({ text }: FeatureSource) => extractFirst({ text: [...text].reverse().join("") });
const extractSecond = vi.fn(readBackwards);
FEATURE_EXTRACTORS[SECOND] = extractSecond;
const newer = getMethodVersion({ method: "qlsc", version: 1 });
newer.scoring = { ...newer.scoring!, features: SECOND };

const scratch = createScratchFolder();
afterAll(scratch.remove);
beforeEach(async () => {
  release.features = 1;
  extractSecond.mockReset();
  await db.$executeRaw`DELETE FROM graphile_worker._private_jobs`;
});

const hints = { searchTerms: ["pipeline"] };
const readCount = (id: string) => db.count.findUniqueOrThrow({ where: { id } });
const countRounds = (countId: string) => db.round.count({ where: { countId } });
const retryJobsNow = () => db.$executeRaw`UPDATE graphile_worker._private_jobs SET run_at = now()`;

function failAt(words: string) {
  extractSecond.mockImplementation((document) => {
    if (document.text.includes(words)) throw new Error("Cut off");
    return readBackwards(document);
  });
}

async function readStored(matterId: string, documentIds: number[], version: FeaturesVersion) {
  const stored = [];
  for await (const bytes of streamFeatures({ matterId, documentIds, version })) stored.push(bytes.join());
  return stored;
}

test("after an upgrade, a job adds the newer features beside the old, and goes on where it was cut off", async () => {
  const { matterId } = await createMatter();
  const documents = buildCollection(2500);
  const { documentIds } = await addDocuments(matterId, documents);
  release.features = 2;
  await resumeCounts();
  failAt("Note 1500 ");
  await expect(runJobs()).rejects.toThrow("Cut off");
  expect(await measureExtraction({ matterId, version: 2 })).toBe(1 / 3);

  extractSecond.mockReset();
  await retryJobsNow();
  await runJobs();
  expect(extractSecond).toHaveBeenCalledTimes(1500);
  expect(await measureExtraction({ matterId, version: 2 })).toBe(1);
  expect(await readStored(matterId, documentIds, SECOND)).toEqual(
    documents.map((each) => readBackwards(each).join()),
  );
  expect(await readStored(matterId, documentIds, 1)).toEqual(
    documents.map((each) => extractFirst(each).join()),
  );
});

test("a count waits for its features and says so, an older one goes on, and both verify", async () => {
  const file = scratch.write("collection.jsonl", writeCollection());
  const manager = await importCollection(file);
  const { matterId, actor } = manager;
  const older = await startTestCount({ manager, hints });
  const input = { question: "Is it about the pipeline?", method: "qlsc", budget: 100, hints } as const;
  const countId = await startCount({ matterId, actorId: actor.id, input });
  await drawNextRound({ countId, round: 1 });
  await drawNextRound({ countId: older.countId, round: 2 });
  expect([await countRounds(countId), await countRounds(older.countId)]).toEqual([0, 2]);
  expect(await measurePreparation(await readCount(countId))).toBe(0);
  expect(await measurePreparation(await readCount(older.countId))).toBeNull();

  await runJobs();
  expect(await countRounds(countId)).toBe(1);
  expect(await measurePreparation(await readCount(countId))).toBeNull();
  const files = await listFiles(file);
  for (const id of [countId, older.countId]) {
    await reviewDraws({ countId: id, reviewerId: actor.id });
    await finishCount({ countId: id, actorId: actor.id });
    const bundle = scratch.write("bundle.zip", await readDownload(manager, id, "bundle.zip", "full"));
    const { checks } = await verifyBundle(await readZip(bundle), {
      readDocuments: (imports) => readImportedDocuments([files], imports),
    });
    expect(checks.find((check) => check.id === "documents")?.status).toBe("passed");
  }
});

test("a newer import holds up no older count, and gets the older features when a count names them", async () => {
  const { manager, matterId, countId } = await startTestCount({ hints });
  release.features = 2;
  const { importId } = await addDocuments(matterId, [{ id: "LATE", text: "A late bid" }]);
  const listVersions = async () =>
    (await db.featureBlock.findMany({ where: { importId } })).map(({ version }) => version).sort();
  await drawNextRound({ countId, round: 2 });
  expect([await countRounds(countId), await listVersions()]).toEqual([2, [2]]);

  const later = await startTestCount({ manager, hints });
  expect([await countRounds(later.countId), await listVersions()]).toEqual([1, [1, 2]]);
});

test("a count stops waiting for a job that keeps failing, and can be retried", async () => {
  const { matterId, actor } = await createMatter();
  await addDocuments(matterId, buildCollection(300));
  failAt("Note 7 ");
  const input = { question: "Is it about the pipeline?", method: "qlsc", budget: 100, hints } as const;
  const countId = await startCount({ matterId, actorId: actor.id, input });
  for (let attempt = 0; attempt < 4; attempt++) {
    await retryJobsNow();
    await runJobs().catch(() => {});
  }
  expect((await readCount(countId)).designError).toMatch(/could not be prepared/);

  extractSecond.mockReset();
  await retryRound({ countId, actorId: actor.id });
  await runJobs();
  expect(await countRounds(countId)).toBe(1);
});
