import { Logger, runTaskList } from "graphile-worker";
import { afterEach, beforeEach, expect, test } from "vitest";
import { loadTasks } from "@/lib/jobs/load-tasks";
import { pool } from "@/lib/server/db/pools";
import { db } from "@/lib/server/db/prisma/client";
import { connect } from "@/lib/server/db/sql/connect";
import { leaseDraws } from "@/lib/server/review/queue/lease-draws";
import { buildCollection } from "@/test/builders/counts";
import { addDocuments } from "@/test/builders/documents";
import { createMatter } from "@/test/builders/people";
import type { NewCountInput } from "../start/new-count-schema";
import { startCount } from "../start/start-count";

const SLOTS = 4;
const SOON = { timeout: 20_000 };
let stopWorker: () => Promise<void>;
let letFeaturesLoad = async () => {};

beforeEach(async () => {
  const options = { concurrency: SLOTS, noHandleSignals: true, logger: new Logger(() => () => {}) };
  const worker = runTaskList({ ...options, pollInterval: 100 }, await loadTasks("counts"), pool);
  stopWorker = async () => worker.gracefulShutdown();
});

afterEach(async () => {
  await letFeaturesLoad();
  await stopWorker();
});

/** The lock is on the table of the blocks' bytes, so that everything else about them can still be read. */
async function holdUpFeatures() {
  const client = await connect(process.env.DATABASE_URL!);
  const { rows } = await client.query(
    `SELECT reltoastrelid::regclass::text AS name FROM pg_class WHERE oid = '"FeatureBlock"'::regclass`,
  );
  await client.query(`BEGIN; REINDEX TABLE ${rows[0].name}`);
  letFeaturesLoad = () => client.end();
}

async function fillMatter() {
  const { matterId, actor } = await createMatter();
  await addDocuments(matterId, buildCollection(300));
  return { matterId, actorId: actor.id };
}

type Matter = Awaited<ReturnType<typeof fillMatter>>;

/** With a hint, every version of the method needs the features for its first round. */
async function start(matter: Matter, input: Partial<NewCountInput> = { hints: { searchTerms: ["bid"] } }) {
  return startCount({ ...matter, input: { question: "Is it about the pipeline?", budget: 100, ...input } });
}

const countRounds = (countIds: string[]) => db.round.count({ where: { countId: { in: countIds } } });

async function waitUntilTakenUp(countId: string) {
  const waiting = "SELECT FROM graphile_worker.jobs WHERE key = $1 AND locked_at IS NULL";
  const countWaiting = async () => (await pool.query(waiting, [`draw-round:${countId}`])).rowCount;
  await expect.poll(countWaiting, SOON).toBe(0);
}

/** A count that reads no features gets its round now, and the others get theirs without asking again. */
async function expectNobodyHeldUpOrLost(matter: Matter, waiting: string[]) {
  const other = await start(matter, { method: "srs" });
  await expect.poll(() => countRounds([other]), SOON).toBe(1);
  expect(await countRounds(waiting)).toBe(0);
  await letFeaturesLoad();
  await expect.poll(() => countRounds(waiting), SOON).toBe(waiting.length);
}

test("a count that asks again and again while its features load takes one slot", async () => {
  const matter = await fillMatter();
  await holdUpFeatures();
  const countId = await start(matter);
  for (let asked = 0; asked < SLOTS; asked++) {
    await waitUntilTakenUp(countId);
    await leaseDraws({ countId, reviewerId: matter.actorId });
  }
  await expectNobodyHeldUpOrLost(matter, [countId]);
});

test("counts that wait for one load of features take one slot", async () => {
  const matter = await fillMatter();
  await holdUpFeatures();
  const waiting = [];
  while (waiting.length <= SLOTS) waiting.push(await start(matter));
  await expectNobodyHeldUpOrLost(matter, waiting);
});

test("loads of different features leave a slot free", async () => {
  const matters = [];
  while (matters.length <= SLOTS) matters.push(await fillMatter());
  await holdUpFeatures();
  const waiting = [];
  for (const matter of matters) waiting.push(await start(matter));
  await expectNobodyHeldUpOrLost(matters[0], waiting);
});
