import { expect, it } from "vitest";
import { finishCount } from "@/lib/server/counts/course/end-count";
import { db } from "@/lib/server/db/prisma/client";
import { buildCollection, isOnTopic, reviewDraws, startTestCount } from "@/test/builders/counts";
import { runJobs } from "@/test/run-jobs";
import { downloadRanking } from "./download-ranking";
import { getRanking } from "./get-ranking";
import { requestRanking } from "./request-ranking";

const documents = buildCollection(120).map((each, at) => (at === 0 ? { ...each, id: "=SUM(A1)" } : each));
const onTopic = documents.filter(isOnTopic).map(({ id }) => id);

async function finish(options: Parameters<typeof startTestCount>[0], call?: () => "not_relevant") {
  const count = await startTestCount({ documents, budget: 30, ...options });
  await expect(requestRanking(count)).rejects.toThrow("only once their count is final");
  await reviewDraws({ countId: count.countId, reviewerId: count.actorId, call });
  await finishCount(count);
  return count;
}

it("ranks a plain random sample's documents, and writes them as an overlay", async () => {
  const count = await finish({ method: "srs", budget: 60 });
  const { countId } = count;
  const read = async (format: "csv" | "dat") => {
    let text = "";
    for await (const chunk of (await downloadRanking({ ...count, format })).content) text += chunk;
    return text.trimEnd().split("\r\n");
  };
  await expect(read("csv")).rejects.toThrow("not ranked yet");
  await requestRanking(count);
  expect((await getRanking(countId)).status).toBe("running");
  await runJobs();

  const ranking = await getRanking(countId);
  expect(ranking).toMatchObject({ status: "ready", total: 120 });
  expect(
    ranking.documents
      .slice(0, 24)
      .map(({ externalId }) => externalId)
      .sort(),
  ).toEqual(onTopic.sort());
  expect((await getRanking(countId, 119)).documents).toMatchObject([{ rank: 120, score: 0 }]);
  expect((await getRanking(countId, 2 ** 31 - 1)).documents).toEqual([]);
  const [csv, dat] = [await read("csv"), await read("dat")];
  expect([csv.length, dat.length]).toEqual([121, 121]);
  expect(csv.some((line) => line.startsWith("'=SUM(A1),"))).toBe(true);
  expect(dat[1]).toBe(`þ${ranking.documents[0].externalId}þ\x14þ1þ\x14þ100.0þ`);

  await requestRanking(count);
  expect(await getRanking(countId)).toEqual(ranking);
  expect(await db.auditEvent.count({ where: { type: { startsWith: "count.ranking" } } })).toBe(3);
});

it("names a validation's piles", async () => {
  const count = await finish({ validation: { produced: { kind: "ids", ids: onTopic.slice(0, 12) } } });
  await requestRanking(count);
  await runJobs();
  const { documents: page } = await getRanking(count.countId);
  expect(new Set(page.map(({ pile }) => pile)).size).toBe(2);
});

it("says why there is nothing to rank by", async () => {
  const count = await finish({ question: "Is it relevant?" }, () => "not_relevant");
  await requestRanking(count);
  await runJobs();
  expect(await getRanking(count.countId)).toMatchObject({
    status: "failed",
    failure: expect.stringContaining("nothing to rank by"),
  });
});
