import { expect, test } from "vitest";
import { db } from "@/lib/server/db/prisma/client";
import { leaseDraws } from "@/lib/server/review/queue/lease-draws";
import { reviewDraws, startTestCount } from "@/test/builders/counts";
import { addMember } from "@/test/builders/people";
import { requestRound } from "./request-round";

test.each([
  [1, 6],
  [2, 11],
])(
  "with version %i, the second round is asked for when %i of a team have asked for hands",
  async (version, hands) => {
    const { countId, matterId } = await startTestCount({ version, budget: 200 });
    const key = `draw-round:${countId}`;
    let taken = 0;
    while (!(await db.$executeRaw`SELECT FROM graphile_worker.jobs WHERE key = ${key}`)) {
      const { actor } = await addMember(matterId, "reviewer");
      await leaseDraws({ countId, reviewerId: actor.id });
      taken++;
    }
    expect(taken).toBe(hands);
  },
);

test("the supply tells who holds only the document on their screen", async () => {
  const { countId, matterId } = await startTestCount({ budget: 200 });
  const lease = async (size: number) =>
    leaseDraws({ countId, reviewerId: (await addMember(matterId, "reviewer")).actor.id, size });
  await lease(1);
  await lease(3);
  expect((await lease(1)).supply).toEqual({ waiting: 25, reviewers: 3, onLast: 2, rounds: 1 });
});

test("a team is drawn further ahead only when it would outpace the design of a round", async () => {
  const { countId, actorId } = await startTestCount({ budget: 200 });
  await reviewDraws({ countId, reviewerId: actorId, limit: 10 });
  const count = await db.count.findUniqueOrThrow({ where: { id: countId } });

  async function isAsked(version: number, populationSize: number, waiting: number) {
    await db.$executeRaw`DELETE FROM graphile_worker._private_jobs`;
    const supply = { waiting, reviewers: 20, onLast: 0, rounds: 1 };
    await requestRound(db, { ...count, plan: { version }, populationSize }, { supply });
    return (await db.$executeRaw`SELECT FROM graphile_worker.jobs`) > 0;
  }
  // So large that its round would take longer than this test has run, however slow the machine.
  const huge = 100_000_000;
  expect(await isAsked(1, 300, 40)).toBe(true);
  expect(await isAsked(2, huge, 0)).toBe(true);
  expect(await isAsked(2, 300, 10)).toBe(false);
  expect(await isAsked(2, huge, 10)).toBe(true);
  expect(await isAsked(2, huge, 30)).toBe(false);
});
