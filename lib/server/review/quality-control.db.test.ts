import { randomUUID } from "node:crypto";
import { describe, expect, it } from "vitest";
import { resolveDraw } from "@/lib/record/resolve-draw";
import { createRandom } from "@/lib/sampling/random";
import { finishCount } from "@/lib/server/counts/course/end-count";
import { db } from "@/lib/server/db/prisma/client";
import { isAppError } from "@/lib/server/errors/app-error";
import { buildCollection, reviewDraws } from "@/test/builders/counts";
import { addMember } from "@/test/builders/people";
import { lapseLeases, readDraw, startTeamCount } from "@/test/builders/review";
import { countOutstanding } from "@/lib/server/counts/progress/count-outstanding";
import { loadDisputes } from "./manager/load-disputes";
import { reassignDraw } from "./manager/reassign-draw";
import { recallDraw } from "./queue/recall-draw";
import { referDraw } from "./queue/refer-draw";
import { releaseDraw } from "./manager/release-draw";
import { skipDraw } from "./queue/skip-draw";
import { waiveSecondReviews } from "./manager/waive-second-reviews";

const RULING = { ruling: true };
const question = () => ({ id: randomUUID(), note: "Is a draft in scope?", privileged: true });

describe("second review", () => {
  it("goes promptly to someone else, and a ruling settles a disagreement", async () => {
    const { countId, draws, one, two, manager } = await startTeamCount({ secondReviewShare: 1 });
    await one.hand();
    await one.decide(draws[0], "relevant", { note: "Names the pipeline" });
    expect(await one.hand()).toEqual(draws.slice(1, 4));
    expect(await two.hand()).toEqual([draws[0], draws[4], draws[5]]);

    await two.decide(draws[0], "not_relevant");
    expect(await manager.hand({ queue: "manager" })).toEqual([draws[0]]);
    expect((await loadDisputes([draws[0]])).get(draws[0])).toMatchObject({
      reason: "disagreement",
      calls: [
        { reviewer: "Reviewer One", kind: "first", outcome: "relevant", note: "Names the pipeline" },
        { reviewer: "Reviewer Two", kind: "second", outcome: "not_relevant" },
      ],
    });
    await manager.decide(draws[0], "not_relevant", RULING);
    expect(await readDraw(draws[0])).toMatchObject({ outcome: "not_relevant", managerReason: null });
    expect(await countOutstanding(db, countId)).toEqual({ open: 11, secondReviews: 0, withManager: 0 });
  });

  it("survives the first reviewer's undo while the second has it on screen", async () => {
    const { draws, one, two } = await startTeamCount({ budget: 1, secondReviewShare: 1 });
    await one.hand();
    await one.decide(draws[0], "relevant");
    await two.hand();
    await one.decide(draws[0], null);
    await one.decide(draws[0], "not_relevant");
    await two.decide(draws[0], "not_relevant");
    const draw = await readDraw(draws[0]);
    expect(draw.decisions.map(({ kind }) => kind)).toEqual(["first", "first", "first", "second"]);
    expect(draw).toMatchObject({ managerReason: null, awaitsSecondReview: false });
  });

  it("holds up a team of one until it is waived, on the record", async () => {
    const { countId, draws, manager } = await startTeamCount({ budget: 3, secondReviewShare: 1 });
    await reviewDraws({ countId, reviewerId: manager.id });
    expect((await manager.lease()).state).toBe("with_colleagues");
    await expect(finishCount({ countId, actorId: manager.id })).rejects.toMatchObject({ code: "conflict" });

    expect(await waiveSecondReviews({ countId, managerId: manager.id, reason: "Alone" })).toEqual({
      waived: 3,
    });
    await manager.decide(draws[0], "cannot_review");
    await finishCount({ countId, actorId: manager.id });
    const event = await db.auditEvent.findFirst({
      where: { chain: `count:${countId}`, type: "second_reviews.waived" },
    });
    expect(event?.data).toEqual({ drawIds: draws.toSorted(), reason: "Alone" });
  });
});

describe("the manager's work", () => {
  it("moves a question to the manager's queue, and back if the ruling is undone or the question recalled", async () => {
    const { countId, draws, one, two, manager } = await startTeamCount({ budget: 1 });
    await one.hand();
    const asked = { ...one.on(draws[0]), ...question() };
    await referDraw(asked);
    await referDraw(asked);
    expect(await two.lease()).toMatchObject({ state: "with_manager", draws: [] });
    expect((await loadDisputes(draws)).get(draws[0])?.calls).toMatchObject([
      { kind: "question", note: asked.note, privileged: true },
    ]);

    await manager.decide(draws[0], "relevant", RULING);
    expect(await countOutstanding(db, countId)).toEqual({ open: 0, secondReviews: 0, withManager: 0 });
    await manager.decide(draws[0], null, RULING);
    expect(await readDraw(draws[0])).toMatchObject({ outcome: null, managerReason: "asked" });
    await lapseLeases(countId);
    await recallDraw(one.on(draws[0]));
    expect(await readDraw(draws[0])).toMatchObject({ managerReason: null, leasedToId: one.id });
  });

  it("releases and reassigns a draw", async () => {
    const { countId, matterId, draws, one, two, manager } = await startTeamCount({ secondReviewShare: 1 });
    const by = { countId, managerId: manager.id };
    await one.hand();
    await releaseDraw({ ...by, drawId: draws[0] });
    expect(await one.hand()).toEqual(draws.slice(1, 4));

    await reassignDraw({ ...by, ...two.on(draws[9]) });
    expect(await two.hand()).toEqual([draws[9], draws[0], draws[4]]);
    await two.decide(draws[9], "relevant");
    await expect(reassignDraw({ ...by, ...two.on(draws[9]) })).rejects.toThrow("already reviewed");
    const observer = await addMember(matterId, "observer");
    await expect(reassignDraw({ ...by, drawId: draws[9], reviewerId: observer.actor.id })).rejects.toThrow(
      "does not review",
    );
    await reassignDraw({ ...by, ...one.on(draws[9]) });
    await one.decide(draws[9], "relevant");
    await expect(reassignDraw({ ...by, ...manager.on(draws[9]) })).rejects.toThrow("no further review");
  });

  it("serves a chosen stratum alone", async () => {
    const { countId, manager } = await startTeamCount({
      method: "ssp",
      groupBy: "custodian",
      budget: 30,
      documents: buildCollection(90),
    });
    const stratum = await db.draw.findMany({
      where: { countId, round: 1, stratum: 2 },
      orderBy: { position: "asc" },
    });
    expect(await manager.hand({ round: 1, stratum: 2 })).toEqual(stratum.slice(0, 3).map(({ id }) => id));
  });
});

it("can always be finished, with nobody reviewing twice, whatever a team does in whatever order", async () => {
  const { countId, draws, one, two, manager, join } = await startTeamCount({
    budget: 10,
    secondReviewShare: 1,
  });
  const team = [one, two, await join("Reviewer Three")];
  const random = createRandom("0".repeat(64), "team");
  const pick = <Item>(items: readonly Item[]) => items[random.integer(items.length)];
  const seen = new Map(team.map(({ id }) => [id, new Set<string>()]));
  for (let step = 0; step < 150; step++) {
    const person = pick(team);
    for (const drawId of await person.hand({ size: 2 })) seen.get(person.id)!.add(drawId);
    const drawId = pick([...seen.get(person.id)!]);
    const outcome = pick(["relevant", "not_relevant"] as const);
    const act = pick([
      () => person.decide(drawId, outcome),
      () => person.decide(drawId, outcome),
      () => person.decide(drawId, null),
      () => person.decide(drawId, null),
      () => skipDraw(person.on(drawId)),
      () => referDraw({ ...person.on(drawId), ...question() }),
      () => recallDraw(person.on(drawId)),
      () => manager.decide(drawId, pick([outcome, null, null]), RULING),
      () => reassignDraw({ ...pick(team).on(drawId), managerId: manager.id }),
      () => lapseLeases(countId),
    ]);
    await act().catch((error) => expect(isAppError(error) && error.code).toBe("conflict"));
  }

  for (const { id } of [...team, ...team, manager]) {
    await lapseLeases(countId);
    await reviewDraws({ countId, reviewerId: id, limit: 30 });
  }
  await lapseLeases(countId);
  for (const drawId of await manager.hand({ queue: "manager", size: 10 }))
    await manager.decide(drawId, "relevant", RULING);
  await finishCount({ countId, actorId: manager.id });
  for (const draw of await Promise.all(draws.map(readDraw))) {
    const { outcome, first, second, late } = resolveDraw(draw.decisions, draw);
    const reviewers = [first, second, ...late].flatMap((call) => call?.reviewerId ?? []);
    expect(draw.outcome).toBe(outcome);
    expect(new Set(reviewers).size).toBe(reviewers.length);
  }
});
