import { beforeEach, expect, test, vi } from "vitest";
import { resumeCounts } from "@/lib/server/counts/rounds/resume-counts";
import { db } from "@/lib/server/db/prisma/client";
import { scopeSchema } from "@/lib/server/documents/scope";
import { buildCollection, startTestCount } from "@/test/builders/counts";
import { addDocuments } from "@/test/builders/documents";
import { createMatter } from "@/test/builders/people";
import { runJobs } from "@/test/run-jobs";
import { preloadCorpus } from "./corpus-cache";
import { requestPreload, WORTH_PRELOADING } from "./preload-features";

vi.mock("./corpus-cache", { spy: true });
beforeEach(() => void vi.mocked(preloadCorpus).mockClear());

const hints = { searchTerms: ["pipeline"] };

test.each([
  ["the whole matter", undefined],
  ["a scope", scopeSchema.parse({ custodians: ["Legal"] })],
])("once %s is loaded ahead, a count's first round reads no features", async (_, scope) => {
  const manager = await createMatter();
  const { matterId } = manager;
  await addDocuments(matterId, buildCollection(300));
  await requestPreload(db, { matterId, scope, documents: WORTH_PRELOADING });
  await db.$executeRaw`UPDATE graphile_worker._private_jobs SET run_at = now()`;
  await runJobs();
  await expect
    .poll(() => vi.mocked(preloadCorpus).mock.settledResults[0]?.type, { timeout: 20_000 })
    .toBe("fulfilled");
  await db.featureBlock.deleteMany({ where: { import: { matterId } } });
  const { countId } = await startTestCount({ manager, scope, hints });
  expect(await db.round.count({ where: { countId } })).toBe(1);
});

test("a worker that starts loads the large counts under way, but for one that killed a worker", async () => {
  const start = async (data: object) => {
    const { countId, matterId } = await startTestCount({ hints });
    await db.count.update({ where: { id: countId }, data: { populationSize: WORTH_PRELOADING, ...data } });
    return matterId;
  };
  const underWay = await start({});
  await start({ unfinishedDesigns: 1 });
  await start({ fullyDrawn: true });
  await resumeCounts();
  expect(vi.mocked(preloadCorpus).mock.calls.map(([{ matterId }]) => matterId)).toEqual([underWay]);
});
