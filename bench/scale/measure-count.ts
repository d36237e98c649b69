import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import type { CountDetail, CountOverview } from "@/lib/server/counts/schemas";
import { pool } from "@/lib/server/db/pools";
import { db } from "@/lib/server/db/prisma/client";
import type { Scope } from "@/lib/server/documents/scope";
import type { Client } from "./client";
import { Reviewer } from "./reviewer";
import { percentile, timeSeconds } from "./timing";

const REVIEWS = 600;
const PAGE_SAMPLES = 20;
const LIVE_SAMPLES = 10;
/** All but the first of the collection's 1,800 days. */
const NEARLY_ALL = { dateFrom: "1998-01-02" };

export interface CountFigures {
  /** From the request to the first round, which is scored. Its features began to load when the import ended. */
  startSeconds: number;
  /** The same for a scope that nobody sized first, so that its features load only then. */
  coldStartSeconds: number;
  slowestLaterRoundSeconds: number;
  rowsAdded: number;
  pageSeconds: number;
  liveSeconds: number;
}

export async function startCount(
  manager: Client,
  matterId: string,
  budget: number,
  scope: Partial<Scope> = {},
): Promise<string> {
  const { id } = await manager.api<CountDetail>(`/matters/${matterId}/counts`, {
    question: "Is it about a deal?",
    budget,
    scope,
    // The costlier kind: every review room then shows the live estimate.
    blind: false,
  });
  await waitForWorker(id);
  return id;
}

/** Returns how many rounds the count has once the worker has no more to do for it. */
async function waitForWorker(countId: string): Promise<number> {
  while ((await pool.query("SELECT FROM graphile_worker.jobs WHERE task_identifier = 'draw-round'")).rowCount)
    await sleep(20);
  const { designError } = await db.count.findUniqueOrThrow({
    where: { id: countId },
    select: { designError: true },
  });
  if (designError) throw new Error(designError);
  return db.round.count({ where: { countId } });
}

async function hasScoredRound(countId: string): Promise<boolean> {
  const scored = `SELECT FROM "Round" WHERE "countId" = $1 AND jsonb_typeof(histogram) = 'array'`;
  return Boolean((await pool.query(scored, [countId])).rowCount);
}

async function countRows(): Promise<number> {
  const { rows: tables } = await pool.query<{ name: string }>(
    // The search index grows meanwhile.
    "SELECT quote_ident(tablename) AS name FROM pg_tables WHERE schemaname = 'public' AND tablename NOT LIKE 'Search%'",
  );
  const { rows } = await pool.query<{ sum: string }>(
    `SELECT ${tables.map(({ name }) => `(SELECT count(*) FROM ${name})`).join("+")} AS sum`,
  );
  return Number(rows[0].sum);
}

/** The slowest of several loads, after the one that makes Next load the page's code. */
async function timePage(manager: Client, countId: string): Promise<number> {
  const times: number[] = [];
  for (let sample = 0; sample <= PAGE_SAMPLES; sample++) {
    times.push(await timeSeconds(async () => text(await manager.open(`/counts/${countId}`))));
  }
  return percentile(times.slice(1), 1);
}

/** From sending a decision until a manager who follows the event stream, as the page does, has read it. */
async function timeLiveUpdate(
  manager: Client,
  countId: string,
  decide: () => Promise<void>,
): Promise<number> {
  const readReviewed = async (): Promise<number> =>
    (await manager.api<CountOverview>(`/counts/${countId}/overview`)).count.progress.reviewed;
  const events = (await manager.open(`/api/v1/counts/${countId}/events`))[Symbol.asyncIterator]();
  await events.next();
  const before = await readReviewed();
  const seconds = await timeSeconds(async () => {
    await decide();
    do if ((await events.next()).done) throw new Error("The event stream ended.");
    while ((await readReviewed()) === before);
  });
  await events.return?.();
  return seconds;
}

/** One reviewer goes through a whole count, and pauses whenever the worker is busy so that each round is timed alone. */
export async function measureCount(manager: Client, matterId: string): Promise<CountFigures> {
  const rowsBefore = await countRows();
  let countId = "";
  const startSeconds = await timeSeconds(
    async () => (countId = await startCount(manager, matterId, REVIEWS)),
  );
  if (!(await hasScoredRound(countId))) throw new Error("The first round was not scored.");
  const reviewer = new Reviewer(manager, countId);
  const roundTimes: number[] = [];
  const liveTimes: number[] = [];
  let rounds = 1;
  async function step(act: () => Promise<unknown>): Promise<void> {
    const before = rounds;
    const seconds = await timeSeconds(async () => {
      await act();
      rounds = await waitForWorker(countId);
    });
    if (rounds > before) roundTimes.push(seconds);
  }
  for (let decided = 0; decided < REVIEWS; decided++) {
    while (!reviewer.hasDraw) {
      if (reviewer.state === "done") throw new Error(`The count ended after ${decided} reviews.`);
      await step(() => reviewer.lease());
    }
    if (decided < REVIEWS - LIVE_SAMPLES) await step(() => reviewer.decide());
    else liveTimes.push(await timeLiveUpdate(manager, countId, () => reviewer.decide()));
  }
  return {
    startSeconds,
    slowestLaterRoundSeconds: percentile(roundTimes, 1),
    rowsAdded: (await countRows()) - rowsBefore,
    pageSeconds: await timePage(manager, countId),
    liveSeconds: percentile(liveTimes, 1),
    coldStartSeconds: await timeSeconds(() => startCount(manager, matterId, REVIEWS, NEARLY_ALL)),
  };
}
