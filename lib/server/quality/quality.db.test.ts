import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { leaseDraws } from "@/lib/server/review/queue/lease-draws";
import { recordDecision } from "@/lib/server/review/decisions/record-decision";
import { buildCollection, isOnTopic, reviewDraws, startTestCount } from "@/test/builders/counts";
import { addMember } from "@/test/builders/people";
import { breakDownByField, estimateTags } from "./get-breakdown";
import { getQuality } from "./get-quality";
import { getQueues } from "./get-queues";

test("agreement, overturns and cost match a table worked by hand", async () => {
  const { countId, matterId, actorId } = await startTestCount({
    documents: buildCollection(20, 2),
    secondReviewShare: 1,
    hourlyRate: 60,
  });
  const [first, second] = [await addMember(matterId, "reviewer"), await addMember(matterId, "reviewer")];
  const milliseconds = 30_000;
  // The first reviewer misses two of the ten relevant documents.
  await reviewDraws({
    countId,
    reviewerId: first.actor.id,
    call: (document) => ({
      milliseconds,
      outcome: isOnTopic(document) && document.externalId > "DOC-00002" ? "relevant" : "not_relevant",
    }),
  });
  await reviewDraws({
    countId,
    reviewerId: second.actor.id,
    call: (document) => ({ milliseconds, outcome: isOnTopic(document) ? "relevant" : "not_relevant" }),
  });

  expect((await getQuality(countId)).reviewers[0]).toMatchObject({ disputed: 2, overturned: 0 });
  const { managerQueue } = await getQueues(countId);
  expect(managerQueue.map(({ externalId }) => externalId).sort()).toEqual(["DOC-00000", "DOC-00002"]);
  for (const { drawId } of managerQueue) {
    await recordDecision({
      id: randomUUID(),
      countId,
      drawId,
      reviewerId: actorId,
      outcome: "relevant",
      ruling: true,
      milliseconds,
    });
  }

  const { agreement, overturns, reviewers, cost } = await getQuality(countId);
  // 18 of 20 agree; by chance 0.4 * 0.5 + 0.6 * 0.5 would.
  expect(agreement).toMatchObject({
    pairs: 20,
    agreed: 18,
    raw: { value: 0.9 },
    kappa: { value: expect.closeTo(0.8) },
  });
  expect(overturns).toMatchObject({
    onFirstCalls: 8,
    ifAllChecked: { estimate: expect.closeTo(10) },
    gained: { checked: 12, overturned: 2 },
  });
  expect(reviewers[0]).toMatchObject({
    reviewerId: first.actor.id,
    firstReviews: 20,
    checked: 20,
    overturned: 2,
    perHour: 120,
  });
  expect(cost).toMatchObject({ spent: expect.closeTo(21), saved: 0 });
});

test("the queues say what is open in a stratum and who holds it", async () => {
  const { countId, matterId } = await startTestCount({ method: "ssp", groupBy: "custodian", budget: 30 });
  const { actor } = await addMember(matterId, "reviewer");
  await leaseDraws({ countId, reviewerId: actor.id, round: 1, stratum: 1, size: 2 });
  const { strata } = await getQueues(countId);
  expect(strata.map(({ open, holders }) => [open, holders])).toEqual([
    [10, []],
    [10, [actor.name]],
    [10, []],
  ]);
  expect(strata[1].draws.filter(({ holder }) => holder)).toHaveLength(2);
});

test("tags and custodians are each estimated, and exact in a census", async () => {
  const { countId, actorId } = await startTestCount({
    documents: buildCollection(30),
    tags: ["Pipeline", "Even"],
    tagThreshold: 2,
  });
  await reviewDraws({
    countId,
    reviewerId: actorId,
    call(document) {
      const tags = [
        ...(isOnTopic(document) ? ["Pipeline"] : []),
        ...(/[02468]$/.test(document.externalId) ? ["Even"] : []),
      ];
      return { tags, outcome: tags.length === 2 ? "relevant" : "not_relevant" };
    },
  });
  expect((await estimateTags(countId)).groups).toMatchObject([
    { name: "Pipeline", estimate: 6, lower: 6, upper: 6 },
    { name: "Even", estimate: 15, lower: 15, upper: 15 },
  ]);
  // Documents 0, 10 and 20 have both tags, and fall to the three custodians in turn.
  expect((await breakDownByField({ countId, field: "custodian" })).groups).toMatchObject(
    Array(3).fill({ size: 10, estimate: 1, upper: 1 }),
  );
});
