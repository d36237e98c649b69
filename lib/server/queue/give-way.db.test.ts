import { expect, test } from "vitest";
import { db } from "@/lib/server/db/prisma/client";
import { reviewDraws, startTestCount } from "@/test/builders/counts";
import { findShare, giveWay, watchReviewers } from "./give-way";
import { readDemand } from "./read-demand";

test("long work keeps all its time beside a few reviewers, and a quarter beside many", () => {
  const share = (decisionsPerSecond: number, cores: number, isDrawing = false) =>
    findShare({ decisionsPerSecond, isDrawing }, cores);
  expect([0, 6, 18, 30, 5000].map((rate) => share(rate, 2))).toEqual([1, 1, 0.625, 0.25, 0.25]);
  expect(share(48, 16)).toBe(1);
  expect([share(0, 2, true), share(50, 2, true)]).toEqual([0.5, 0.25]);
  // A restore can set the number of decisions back.
  expect(share(-1000, 2)).toBe(1);
});

test("the demand shows every decision", async () => {
  const { countId, actorId: reviewerId } = await startTestCount();
  await reviewDraws({ countId, reviewerId, limit: 1 });
  const { decisions } = await readDemand();
  await reviewDraws({ countId, reviewerId, limit: 3 });
  expect(await readDemand()).toEqual({ decisions: decisions + 3, isDrawing: false });
});

test("work pauses while decisions pour in, and no longer once they have stopped", async () => {
  /** Whether the event loop got a turn, which only a pause gives it. */
  async function pausesAfterWork() {
    await giveWay();
    let hasPaused = false;
    setImmediate(() => (hasPaused = true));
    for (const end = performance.now() + 10; performance.now() < end;);
    await giveWay();
    return hasPaused;
  }
  // The last test's decisions count for a second more.
  await expect.poll(pausesAfterWork, { timeout: 30_000 }).toBe(false);

  const pour = () =>
    db.$queryRaw`SELECT max(nextval('"Decision_sequence_seq"')) FROM generate_series(1, 500)`;
  const changes: boolean[] = [];
  watchReviewers((isBusy) => changes.push(isBusy));
  const pouring = setInterval(async () => await pour(), 50);
  await expect.poll(() => changes.at(-1), { timeout: 30_000 }).toBe(true);
  expect(await pausesAfterWork()).toBe(true);
  clearInterval(pouring);
  await expect.poll(() => changes.at(-1), { timeout: 30_000 }).toBe(false);
  await expect.poll(pausesAfterWork, { timeout: 30_000 }).toBe(false);
});
