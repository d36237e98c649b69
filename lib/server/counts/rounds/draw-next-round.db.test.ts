import { expect, test } from "vitest";
import { deleteMatter } from "@/lib/server/admin/delete-matter";
import { pool } from "@/lib/server/db/pools";
import { db } from "@/lib/server/db/prisma/client";
import { withConnection } from "@/lib/server/db/sql/connect";
import { leaseDraws } from "@/lib/server/review/queue/lease-draws";
import { buildCollection, reviewDraws, startTestCount } from "@/test/builders/counts";
import { addDocuments } from "@/test/builders/documents";
import { createMatter, createUser } from "@/test/builders/people";
import { runJobs } from "@/test/run-jobs";
import { waitFor } from "@/test/tallymark-process";
import { designNextRound } from "./design-next-round";
import { drawNextRound } from "./draw-next-round";
import { loadCountState } from "../load-count-state";
import { retryRound } from "../course/retry-round";
import { extendCount } from "../course/extend-count";
import { pauseCount } from "../course/pause-count";
import { storeRound } from "./store-round";

const reason = "Agreed with the other side";
const readCount = (id: string) => db.count.findUniqueOrThrow({ where: { id } });

async function tally(countId: string) {
  return {
    rounds: await db.round.count({ where: { countId } }),
    draws: await db.draw.count({ where: { countId } }),
    events: await db.auditEvent.count({ where: { chain: `count:${countId}`, type: "round.drawn" } }),
  };
}

/** A count whose second round is designed and not yet stored. */
async function designSecondRound() {
  const started = await startTestCount({ budget: 200 });
  const count = await readCount(started.countId);
  const state = await loadCountState(db, count);
  const designed = await designNextRound(count, state);
  return { ...started, store: () => storeRound(count, state, designed) };
}

async function waitForBlocked(sessions: number) {
  const blocked =
    "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
  await waitFor("a lock", async () => (await pool.query(blocked)).rowCount === sessions);
}

test("of workers that store the same round at once, one does", async () => {
  const { countId, store } = await designSecondRound();
  await Promise.all([store(), store(), store()]);
  expect(await tally(countId)).toEqual({ rounds: 2, draws: 60, events: 2 });
});

test.each([
  ["paused", (count: Parameters<typeof pauseCount>[0]) => pauseCount(count)],
  ["extended", (count: Parameters<typeof pauseCount>[0]) => extendCount({ ...count, budget: 250 })],
])("a round leaves no trace if the count was %s during its design", async (_, change) => {
  const { countId, actorId, store } = await designSecondRound();
  await change({ countId, actorId, reason });
  await store();
  expect(await tally(countId)).toEqual({ rounds: 1, draws: 30, events: 1 });
});

test("reviewers go on while a round is being written", async () => {
  const { countId, actorId, store } = await designSecondRound();
  await withConnection(process.env.DATABASE_URL!, async (client) => {
    // An uncommitted row in the round's place holds up its writing for as long as the test likes.
    await client.query("BEGIN");
    await client.query(
      `INSERT INTO "Round" ("countId", number, design, membership) VALUES ($1, 2, '{}', '')`,
      [countId],
    );
    const storing = store();
    await waitForBlocked(1);
    expect(await reviewDraws({ countId, reviewerId: actorId, limit: 3 })).toHaveLength(3);
    await client.query("ROLLBACK");
    await storing;
  });
  expect(await tally(countId)).toEqual({ rounds: 2, draws: 60, events: 2 });
});

test("a round and the deletion of its matter do not deadlock", async () => {
  const { countId, matterId, store } = await designSecondRound();
  const { name } = await db.matter.findUniqueOrThrow({ where: { id: matterId } });
  const actor = await createUser({ isAdmin: true });
  await withConnection(process.env.DATABASE_URL!, async (client) => {
    await client.query("BEGIN");
    await client.query(`SELECT FROM "Count" WHERE id = $1 FOR NO KEY UPDATE`, [countId]);
    const deleting = deleteMatter({ actor, matterId, name });
    await waitForBlocked(1);
    const storing = store();
    await waitForBlocked(2);
    await client.query("COMMIT");
    await Promise.all([deleting, storing]);
  });
  expect(await tally(countId)).toEqual({ rounds: 0, draws: 0, events: 0 });
});

test("a round that keeps killing its worker fails in the end, and can be retried", async () => {
  const { countId, actorId } = await startTestCount({ budget: 200 });
  await reviewDraws({ countId, reviewerId: actorId, limit: 30 });
  await db.count.update({ where: { id: countId }, data: { unfinishedDesigns: 20 } });
  await runJobs();
  expect((await readCount(countId)).designError).toMatch(/stopped 20 times.*memory/);
  expect((await leaseDraws({ countId, reviewerId: actorId })).state).toBe("design_failed");

  await retryRound({ countId, actorId });
  await runJobs();
  expect(await tally(countId)).toMatchObject({ rounds: 2 });
});

test("a design counts as unfinished from its start until its end", async () => {
  const { countId } = await startTestCount({ budget: 200 });
  await db.count.update({ where: { id: countId }, data: { unfinishedDesigns: 4 } });
  await withConnection(process.env.DATABASE_URL!, async (client) => {
    await client.query(`BEGIN; LOCK "CountPopulation"`);
    const drawing = drawNextRound({ countId, round: 2 });
    await waitFor("the design to begin", async () => (await readCount(countId)).unfinishedDesigns === 5);
    await client.query("COMMIT");
    await drawing;
  });
  expect(await readCount(countId)).toMatchObject({ unfinishedDesigns: 0, designError: null });
});

test("a round of version 1 needs the features only once there are two labels of each kind", async () => {
  const manager = await createMatter();
  await addDocuments(manager.matterId, buildCollection(300));
  await db.featureBlock.deleteMany({ where: { import: { matterId: manager.matterId } } });
  const { countId, actorId: reviewerId } = await startTestCount({ manager, version: 1, budget: 200 });
  const decide = (outcome: "relevant" | "not_relevant", limit: number) =>
    reviewDraws({ countId, reviewerId, limit, call: () => outcome });
  await decide("not_relevant", 5);
  await decide("relevant", 1);
  await drawNextRound({ countId, round: 2 });
  expect(await tally(countId)).toMatchObject({ rounds: 2 });
  await decide("relevant", 1);
  await drawNextRound({ countId, round: 3 });
  expect((await readCount(countId)).designError).not.toBeNull();
});

test("counts of the same documents share their features, but not their hints", async () => {
  const { manager, matterId } = await startTestCount({ hints: { searchTerms: ["pipeline"] } });
  await db.featureBlock.deleteMany({ where: { import: { matterId } } });
  const { countId } = await startTestCount({ manager, version: 1, hints: { searchTerms: ["lunch"] } });
  const [{ strata }] = (await loadCountState(db, await readCount(countId))).rounds;
  // Four documents in five are about lunch.
  expect(strata.map(({ size }) => size)).toEqual([60, 240]);

  const narrower = await startTestCount({
    manager,
    scope: { custodians: ["Legal"] },
    hints: { searchTerms: ["lunch"] },
  });
  expect((await readCount(narrower.countId)).designError).not.toBeNull();
});
