import { expect, test } from "vitest";
import { db } from "@/lib/server/db/prisma/client";
import { reviewDraws, startTestCount } from "@/test/builders/counts";
import { requestRound } from "./request-round";

test("a team is drawn further ahead only when it would outpace the design of a round", async () => {
  const { countId, actorId } = await startTestCount({ budget: 200 });
  await reviewDraws({ countId, reviewerId: actorId, limit: 10 });
  const count = await db.count.findUniqueOrThrow({ where: { id: countId } });

  async function isAsked(version: number, populationSize: number, waiting: number) {
    await db.$executeRaw`DELETE FROM graphile_worker._private_jobs`;
    const supply = { waiting, reviewers: 20, rounds: 1 };
    await requestRound(db, { ...count, plan: { version }, populationSize }, { supply });
    return (await db.$executeRaw`SELECT FROM graphile_worker.jobs`) > 0;
  }
  // So large that its round would take longer than this test has run, however slow the machine.
  const huge = 100_000_000;
  expect(await isAsked(1, 300, 40)).toBe(true);
  expect(await isAsked(2, 300, 5)).toBe(true);
  expect(await isAsked(2, 300, 10)).toBe(false);
  expect(await isAsked(2, huge, 10)).toBe(true);
  expect(await isAsked(2, huge, 30)).toBe(false);
});
