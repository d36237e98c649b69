import { randomUUID } from "node:crypto";
import { describe, expect, it } from "vitest";
import { finishCount } from "@/lib/server/counts/course/end-count";
import { pauseCount } from "@/lib/server/counts/course/pause-count";
import { db } from "@/lib/server/db/prisma/client";
import { buildCollection, reviewDraws } from "@/test/builders/counts";
import { lapseLeases, readDraw, startTeamCount } from "@/test/builders/review";
import { runJobs } from "@/test/run-jobs";
import { countOutstanding } from "@/lib/server/counts/progress/count-outstanding";
import { listHistory } from "./decisions/list-history";
import { recallDraw } from "./queue/recall-draw";
import { referDraw } from "./queue/refer-draw";
import { leaveMatter, leaveRoom } from "./queue/leave";
import { skipDraw } from "./queue/skip-draw";

describe("leases", () => {
  it("serves in order, renews the same draws, and never gives two people the same one", async () => {
    const { draws, one, two, manager, join } = await startTeamCount();
    expect(await one.hand()).toEqual(draws.slice(0, 3));
    const team = [one, one, two, manager, await join("Reviewer Three")];
    const [again, ...hands] = await Promise.all(team.map((person) => person.hand()));
    expect(again).toEqual(draws.slice(0, 3));
    expect(hands.flat().sort()).toEqual(draws.toSorted());
  });

  it("returns a lease that lapses, one that is given back, and those of a member who is removed", async () => {
    const { countId, matterId, draws, one, two } = await startTeamCount({ budget: 3 });
    await one.hand();
    expect(await two.lease()).toMatchObject({ state: "with_colleagues", draws: [] });
    await lapseLeases(countId);
    expect(await two.hand()).toEqual(draws);

    await leaveRoom({ countId, reviewerId: two.id, graceSeconds: 30 });
    expect(await one.hand()).toEqual([]);
    await leaveRoom({ countId, reviewerId: two.id, graceSeconds: 0 });
    expect(await one.hand()).toEqual(draws);

    await one.decide(draws[0], "relevant");
    await db.$transaction((tx) => leaveMatter(tx, { matterId, userId: one.id }));
    expect(await two.hand()).toEqual(draws.slice(1));
    expect((await readDraw(draws[0])).outcome).toBe("relevant");
  });

  it("brings a skipped draw back after three more calls, however long the queue", async () => {
    const { draws, one } = await startTeamCount();
    await one.hand({ size: 1 });
    await skipDraw(one.on(draws[0]));
    const served = [];
    while (served.length < 5) {
      served.push(...(await one.hand({ size: 1 })));
      await one.decide(served.at(-1)!, "relevant");
    }
    expect(served).toEqual([1, 2, 3, 0, 4].map((place) => draws[place]));
  });

  it("puts a skipped draw last for its reviewer and first for a colleague, and never drops it", async () => {
    const { countId, draws, one, two, manager } = await startTeamCount({ budget: 5 });
    await one.hand();
    await skipDraw(one.on(draws[0]));
    await skipDraw(one.on(draws[0]));
    expect(await db.auditEvent.count({ where: { chain: `count:${countId}`, type: "draw.skipped" } })).toBe(1);
    expect(await one.hand()).toEqual(draws.slice(1, 4));
    await recallDraw(one.on(draws[0]));
    expect(await one.hand({ have: draws.slice(0, 4) })).toEqual(draws.slice(0, 4));

    await skipDraw(one.on(draws[0]));
    expect(await two.hand({ size: 1 })).toEqual([draws[0]]);
    await skipDraw(two.on(draws[0]));
    expect(await reviewDraws({ countId, reviewerId: one.id, limit: 4 })).toEqual(draws.slice(1));
    await expect(finishCount({ countId, actorId: manager.id })).rejects.toMatchObject({ code: "conflict" });
    expect(await one.hand()).toEqual([draws[0]]);
  });

  it("hands out nothing while paused, but accepts a decision in flight", async () => {
    const { countId, draws, one, manager } = await startTeamCount();
    await one.hand();
    await pauseCount({ countId, actorId: manager.id, reason: "New instructions" });
    expect((await one.decide(draws[0], "relevant", { next: {} })).next).toMatchObject({
      state: "paused",
      draws: [],
    });
    expect((await readDraw(draws[0])).outcome).toBe("relevant");
  });

  it("asks for the next round before the queue runs dry, and not long before", async () => {
    const { countId, draws, one } = await startTeamCount({
      method: "adaptive",
      budget: 100,
      documents: buildCollection(300),
    });
    await one.hand();
    const roundsAfter = [];
    for (const [place, drawId] of draws.entries()) {
      await one.decide(drawId, place % 4 ? "not_relevant" : "relevant", { next: {} });
      if (place !== 2 && place !== draws.length - 4) continue;
      await runJobs();
      roundsAfter.push(await db.round.count({ where: { countId } }));
    }
    expect(roundsAfter).toEqual([1, 2]);
  });
});

describe("decisions", () => {
  it("shows the answer to whoever asked, and lets no later call of theirs reopen it", async () => {
    const { countId, draws, one, manager } = await startTeamCount({ budget: 2 });
    const [asked, other] = await one.hand();
    const history = async (only?: "questions") =>
      (await listHistory({ countId, reviewerId: one.id, offset: 0, limit: 50, only })).entries;
    await referDraw({ ...one.on(asked), id: randomUUID(), note: "A draft?", privileged: false });
    await one.decide(other, "relevant");
    expect(await history("questions")).toMatchObject([{ drawId: draws[0], answer: null }]);

    for (const drawId of draws) await manager.decide(drawId, "not_relevant", { ruling: true, note: "No." });
    await manager.decide(asked, "relevant", { ruling: true, note: "Yes." });
    await manager.decide(asked, null, { ruling: true });
    expect(await history()).toMatchObject([
      { drawId: other, answer: null },
      { drawId: asked, note: "A draft?", answer: { outcome: "not_relevant", note: "No." } },
    ]);
    await expect(one.decide(asked, "relevant")).rejects.toThrow(/answered your question/);
    await finishCount({ countId, actorId: manager.id });
  });

  it("records a decision once however often it is sent, also after the finish", async () => {
    const { countId, draws, one, manager } = await startTeamCount({ budget: 2 });
    await one.hand();
    const id = randomUUID();
    await Promise.all([1, 2, 3].map(() => one.decide(draws[0], "relevant", { id })));
    await expect(one.decide(draws[0], "not_relevant", { id })).rejects.toMatchObject({ code: "conflict" });
    await expect(one.decide(draws[1], "relevant", { id })).rejects.toMatchObject({ code: "conflict" });
    expect((await one.decide(draws[1], "cannot_review", { next: {} })).next?.state).toBe("done");

    await finishCount({ countId, actorId: manager.id });
    expect(await one.decide(draws[0], "relevant", { id })).toMatchObject({ late: false, replaced: false });
    await expect(one.decide(draws[0], "not_relevant")).rejects.toThrow("This count is final");
    expect(await db.decision.count({ where: { countId } })).toBe(2);
    expect(
      await db.auditEvent.count({ where: { chain: `count:${countId}`, type: "decision.recorded" } }),
    ).toBe(2);
  });

  it("undoes and changes a call by superseding it", async () => {
    const { countId, draws, one, two } = await startTeamCount();
    await one.hand();
    await expect(one.decide(draws[0], null)).rejects.toThrow("no call of yours");
    await one.decide(draws[0], "relevant");
    await one.decide(draws[0], null);
    expect(await readDraw(draws[0])).toMatchObject({ outcome: null, decidedAt: null, leasedToId: one.id });
    expect(await two.hand()).not.toContain(draws[0]);

    await one.decide(draws[0], "not_relevant");
    await one.decide(draws[1], "relevant");
    await one.decide(draws[2], "relevant");
    await one.decide(draws[2], null);
    const { decidedAt } = await readDraw(draws[0]);
    expect(await one.decide(draws[0], "cannot_review", { note: "=1+1", privileged: true })).toMatchObject({
      replaced: true,
    });
    const draw = await readDraw(draws[0]);
    expect(draw).toMatchObject({ outcome: "cannot_review", decidedAt, leasedToId: null });
    expect(draw.decisions.map(({ outcome }) => outcome)).toEqual([
      "relevant",
      null,
      "not_relevant",
      "cannot_review",
    ]);
    expect(await listHistory({ countId, reviewerId: one.id, offset: 0, limit: 50 })).toMatchObject({
      total: 2,
      entries: [
        { drawId: draws[0], outcome: "cannot_review", note: "=1+1", privileged: true },
        { drawId: draws[1] },
      ],
    });
  });

  it("takes a call on a lapsed lease that nobody else has taken as an ordinary one", async () => {
    const { countId, draws, one } = await startTeamCount();
    await one.hand();
    await lapseLeases(countId);
    expect(await one.decide(draws[0], "relevant")).toMatchObject({ late: false });
    expect(await readDraw(draws[0])).toMatchObject({ outcome: "relevant", managerReason: null });
  });

  it("keeps a late call beside the colleague's, and sends it to the manager unless they agree", async () => {
    const { countId, draws, one, two } = await startTeamCount({ budget: 3 });
    await one.hand();
    await lapseLeases(countId);
    await two.hand();
    await two.decide(draws[0], "not_relevant");
    for (const drawId of draws) expect(await one.decide(drawId, "relevant")).toMatchObject({ late: true });
    expect(await readDraw(draws[1])).toMatchObject({
      outcome: null,
      managerReason: "late",
      leasedToId: two.id,
    });
    expect(await two.hand()).toEqual(draws.slice(1));

    await two.decide(draws[1], "not_relevant");
    await two.decide(draws[2], "relevant");
    const settled = await Promise.all(draws.map(readDraw));
    expect(settled.map(({ managerReason }) => managerReason)).toEqual(["late", "late", null]);
    expect(settled.map(({ decisions }) => decisions.length)).toEqual([2, 2, 2]);
    expect(await countOutstanding(db, countId)).toEqual({ open: 0, secondReviews: 0, withManager: 2 });
  });

  it("holds a call to the count's tags and its threshold", async () => {
    const { draws, one } = await startTeamCount({ tags: ["Price", "Supply", "Fraud"], tagThreshold: 2 });
    await one.hand();
    await expect(one.decide(draws[0], "relevant", { tags: ["Price", "Price"] })).rejects.toThrow(
      "at least 2 tags",
    );
    await expect(one.decide(draws[0], "not_relevant", { tags: ["Price", "Fraud"] })).rejects.toThrow(
      "at least 2 tags",
    );
    await expect(one.decide(draws[0], "not_relevant", { tags: ["Other"] })).rejects.toThrow('no tag "Other"');
    await one.decide(draws[0], "relevant", { tags: ["Fraud", "Price"] });
    expect((await readDraw(draws[0])).tags).toEqual(["Price", "Fraud"]);
  });

  it("refuses a draw that was never handed over, and a simulated call outside a demo", async () => {
    const { draws, one } = await startTeamCount();
    await one.hand();
    await expect(one.decide(draws[5], "relevant")).rejects.toMatchObject({ code: "not_found" });
    await expect(one.decide(draws[0], "relevant", { simulated: true })).rejects.toThrow("demo matters only");
  });
});

it("asking again renews a lease that has aged, and leaves a fresh one alone", async () => {
  const { one } = await startTeamCount();
  const [fresh, aged] = await one.hand();
  const { leaseExpiresAt } = await readDraw(fresh);
  await db.draw.update({ where: { id: aged }, data: { leaseExpiresAt: new Date(Date.now() + 280_000) } });
  await one.hand();
  expect((await readDraw(fresh)).leaseExpiresAt).toEqual(leaseExpiresAt);
  expect(Number((await readDraw(aged)).leaseExpiresAt)).toBeGreaterThanOrEqual(Number(leaseExpiresAt));
});

it("a count's id in capitals still extends its one chain", async () => {
  const { countId, one } = await startTeamCount();
  const [drawId] = await one.hand();
  await one.decide(drawId, "relevant", { countId: countId.toUpperCase() });
  const events = await db.auditEvent.findMany({
    where: { chain: `count:${countId}` },
    orderBy: { sequence: "asc" },
  });
  expect(events.at(-1)).toMatchObject({ type: "decision.recorded", previousHash: events.at(-2)!.hash });
});
