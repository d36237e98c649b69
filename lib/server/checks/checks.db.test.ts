import { randomUUID } from "node:crypto";
import { describe, expect, it } from "vitest";
import { finishCount } from "@/lib/server/counts/course/end-count";
import { extendCount } from "@/lib/server/counts/course/extend-count";
import { getCount } from "@/lib/server/counts/progress/get-count";
import { getOverview } from "@/lib/server/counts/progress/get-overview";
import { db } from "@/lib/server/db/prisma/client";
import { breakDownByField, estimateTags } from "@/lib/server/quality/get-breakdown";
import { answerLease } from "@/lib/server/review/queue/lease-draws";
import { referDraw } from "@/lib/server/review/queue/refer-draw";
import { skipDraw } from "@/lib/server/review/queue/skip-draw";
import { buildCollection, isOnTopic, reviewDraws, startTestCount } from "@/test/builders/counts";
import { addMember, createMatter } from "@/test/builders/people";
import { lapseLeases, startCheckedCount } from "@/test/builders/review";
import { changeCheckers } from "./change-checkers";
import { startChecks } from "./start-checks";
import { waiveChecks } from "./waive-checks";

const reason = "For the record";
const truly = (document: { text: string }) =>
  isOnTopic(document)
    ? { outcome: "relevant" as const, tags: ["Bids"] }
    : { outcome: "not_relevant" as const };
/** Of 40 documents, 8 are relevant. This reviewer misses two of them and flags five others. */
const sloppily = (document: { text: string; externalId: string }) =>
  [0, 5, 1, 2, 3, 4, 6].includes(Number(document.externalId.slice(4)))
    ? truly({ text: isOnTopic(document) ? "" : "pipeline" })
    : truly(document);

describe("planning checks", () => {
  it("needs checkers from the team, someone left to review, and no more checks than reviews", async () => {
    const manager = await createMatter();
    const start = (size: number, ...checkerIds: string[]) =>
      startTestCount({ manager, documents: buildCollection(5), budget: 5, checks: { size, checkerIds } });
    await expect(start(2, manager.actor.id)).rejects.toThrow("nobody would be left");
    await addMember(manager.matterId, "reviewer");
    await expect(start(2, (await addMember(manager.matterId, "observer")).actor.id)).rejects.toThrow(
      "Invite them",
    );
    await expect(start(6, manager.actor.id)).rejects.toThrow("more checks than reviews");
  });

  it("leaves them off unless asked, and then says what ordinary errors would do", async () => {
    const { countId, actorId } = await startTestCount({
      method: "srs",
      budget: 50,
      documents: buildCollection(50),
    });
    await reviewDraws({ countId, reviewerId: actorId });
    await expect(startChecks({ countId, actorId })).rejects.toThrow("no checks");
    const { count, ifOrdinaryErrors } = await getOverview({ countId, role: "manager" });
    expect(count.checks).toBeNull();
    // 10 called = 0.9 t + 0.02 (50 - t)
    expect(ifOrdinaryErrors?.estimate).toBeCloseTo(9 / 0.88);
  });
});

it("checking every draw of a census gives the true count, its tags and its custodians", async () => {
  const { countId, one, manager } = await startCheckedCount({ size: 40, budget: 40, tags: ["Bids"] });
  const target = { countId, actorId: manager.id };
  expect(await manager.lease()).toMatchObject({ state: "checks_to_come", draws: [] });
  await expect(startChecks(target)).rejects.toMatchObject({ code: "conflict" });
  await reviewDraws({ countId, reviewerId: one.id, call: sloppily });
  await expect(finishCount(target)).rejects.toThrow("Start the checks");
  await startChecks(target);
  await expect(startChecks(target)).rejects.toThrow("only once");

  await reviewDraws({ countId, reviewerId: manager.id, call: truly, limit: 39 });
  await expect(finishCount(target)).rejects.toThrow("1 check");
  expect(await getCount({ countId, role: "manager" })).toMatchObject({
    checks: { stage: "running", size: 40, made: 39 },
    result: { estimate: 11 },
  });
  await reviewDraws({ countId, reviewerId: manager.id, call: truly });
  await expect(waiveChecks({ ...target, reason })).rejects.toThrow("corrected");
  await finishCount(target);

  const { count, correction, ifOrdinaryErrors } = await getOverview({ countId, role: "observer" });
  expect(count.result).toMatchObject({ estimate: 8, lower: 8, upper: 8, provisional: false });
  expect(correction).toMatchObject({
    asCalled: { estimate: 11 },
    missed: { overturned: 2, rate: 2 / 8 },
    falselyFlagged: { overturned: 5, rate: 5 / 32 },
  });
  expect(ifOrdinaryErrors).toBeNull();
  expect(await estimateTags(countId)).toMatchObject({ corrected: true, groups: [{ estimate: 8 }] });
  const { groups } = await breakDownByField({ countId, field: "custodian" });
  expect(Object.fromEntries(groups.map(({ name, estimate }) => [name, estimate]))).toEqual({
    Trading: 3,
    Legal: 2,
    Facilities: 3,
  });
  expect((await getCount({ countId, role: "reviewer" })).result).toBeNull();
});

it("freezes the calls, serves checks blind, and never offers a checker their own call", async () => {
  const { countId, draws, one, two, manager } = await startCheckedCount({ size: 12 });
  const target = { countId, actorId: manager.id };
  await reviewDraws({ countId, reviewerId: one.id });
  await manager.decide(draws[0], "relevant", { ruling: true });
  await manager.decide(draws[1], "relevant", { ruling: true });
  await manager.decide(draws[1], null, { ruling: true });
  await startChecks(target);

  const frozen = "can no longer change";
  await expect(one.decide(draws[2], "relevant")).rejects.toThrow(frozen);
  await expect(manager.decide(draws[2], "relevant", { ruling: true })).rejects.toThrow(frozen);
  await expect(extendCount({ ...target, reason, budget: 20 })).rejects.toThrow("checks have begun");
  expect(await two.lease()).toMatchObject({ state: "with_checkers", draws: [] });

  const hand = await answerLease(manager, countId, { size: 1, have: [], queue: "review" });
  const [{ drawId, dispute }] = hand.draws;
  expect(dispute).toBeUndefined();
  await expect(
    referDraw({ ...manager.on(drawId), id: randomUUID(), note: "", privileged: false }),
  ).rejects.toThrow("your own call");
  await skipDraw(manager.on(drawId));
  const checked = await reviewDraws({ countId, reviewerId: manager.id });
  expect(checked.toSorted()).toEqual(draws.slice(1).toSorted());
  expect(checked.at(-1)).toBe(drawId);

  await manager.decide(drawId, null);
  await expect(finishCount(target)).rejects.toThrow("1 check");
  await manager.decide(drawId, "cannot_review");
  await finishCount(target);
  expect(await db.decision.count({ where: { drawId, kind: "check" } })).toBe(3);
});

it("lets another checker take over, but not the reviewer of the same draws", async () => {
  const { countId, one, two, manager } = await startCheckedCount({ size: 4 });
  const target = { countId, actorId: manager.id, reason };
  await reviewDraws({ countId, reviewerId: one.id });
  await expect(changeCheckers({ ...target, checkerIds: [one.id] })).rejects.toThrow(
    "12 documents could not be checked",
  );
  await startChecks(target);
  const [drawId] = await manager.hand();
  await expect(changeCheckers({ ...target, checkerIds: [one.id] })).rejects.toThrow(
    "4 documents could not be checked",
  );

  await changeCheckers({ ...target, checkerIds: [one.id, two.id, manager.id] });
  await lapseLeases(countId);
  expect(await one.lease()).toMatchObject({ state: "with_checkers", draws: [] });
  expect(await reviewDraws({ countId, reviewerId: two.id })).toHaveLength(4);
  await expect(manager.decide(drawId, "relevant")).rejects.toThrow("Another checker");
  await finishCount(target);
});

it("finishes uncorrected once the checks are waived", async () => {
  const { countId, one, manager } = await startCheckedCount({ size: 10, budget: 40 });
  const target = { countId, actorId: manager.id, reason };
  await reviewDraws({ countId, reviewerId: one.id, call: (document) => sloppily(document).outcome });
  await startChecks(target);
  await reviewDraws({ countId, reviewerId: manager.id, limit: 3 });
  await waiveChecks(target);
  expect((await manager.lease()).draws).toEqual([]);
  await finishCount(target);
  const { count, correction, ifOrdinaryErrors } = await getOverview({ countId, role: "manager" });
  expect(count).toMatchObject({ checks: { stage: "waived", made: 3 }, result: { estimate: 11 } });
  expect([correction, ifOrdinaryErrors !== null]).toEqual([null, true]);
});
