import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { MatterAccess } from "@/lib/server/matters/permissions";
import { addMember } from "@/test/builders/people";
import { Client } from "./client";
import { followCount } from "./follow-count";
import { startCount } from "./measure-count";
import { watchImport } from "./measure-import";
import { Reviewer } from "./reviewer";
import { percentile, timeSeconds } from "./timing";

const REVIEWERS = 50;
const MOST_SECONDS = 30;
/** More than the team can get through, and still several rounds. */
const REVIEWS = 2400;
/** As the count page pauses between readings. */
const OVERVIEW_PAUSE_MILLISECONDS = 500;

export interface ReviewerFigures {
  decisions: number;
  medianSeconds: number;
  p95Seconds: number;
  slowestSeconds: number;
  /** Turns at which a reviewer had no document. */
  waits: number;
  /** Documents that the import read each second meanwhile. */
  importRate: number;
}

interface ReviewerOptions {
  url: string;
  access: MatterAccess;
  /** Uploaded to another matter, and loaded meanwhile. */
  importId: string;
}

async function hireTeam(url: string, matterId: string, countId: string): Promise<Reviewer[]> {
  const team: Reviewer[] = [];
  while (team.length < REVIEWERS) {
    const { actor } = await addMember(matterId, "reviewer");
    team.push(new Reviewer(await Client.signIn(url, actor), countId));
  }
  return team;
}

/** Only decisions sent while the import is loading are timed. */
export async function measureReviewers({ url, access, importId }: ReviewerOptions): Promise<ReviewerFigures> {
  const manager = await Client.signIn(url, access.actor);
  const countId = await startCount(manager, access.matterId, REVIEWS);
  const team = await hireTeam(url, access.matterId, countId);

  const over = new AbortController();
  const { signal } = over;
  setMaxListeners(0, signal);
  const read = (): Promise<unknown> => manager.api(`/counts/${countId}/overview`);
  const pages = [
    followCount({ client: manager, countId, read, pauseMilliseconds: OVERVIEW_PAUSE_MILLISECONDS, signal }),
  ];
  for (const reviewer of team) {
    await reviewer.lease();
    pages.push(reviewer.keepRoomOpen(signal));
    await sleep(Reviewer.READ_PAUSE_MILLISECONDS / REVIEWERS);
  }
  await manager.api(`/imports/${importId}/start`, {});
  const before = await watchImport(manager, importId, ({ itemsRead }) => itemsRead > 0);

  const start = performance.now();
  const times: number[] = [];
  let waits = 0;
  async function review(reviewer: Reviewer, place: number): Promise<void> {
    for (let turn = 0; ; turn++) {
      await sleep(Math.max(0, start + 1000 * (turn + place / REVIEWERS) - performance.now()));
      if (signal.aborted) return;
      if (!reviewer.hasDraw) await reviewer.lease();
      if (reviewer.hasDraw) times.push(await timeSeconds(() => reviewer.decide()));
      else waits++;
    }
  }
  async function followImport(): Promise<number> {
    const elapsed = (): number => (performance.now() - start) / 1000;
    const { itemsRead } = await watchImport(
      manager,
      importId,
      ({ status }) => status === "done" || elapsed() > MOST_SECONDS,
    ).finally(() => over.abort());
    return (itemsRead - before.itemsRead) / elapsed();
  }
  const [importRate] = await Promise.all([followImport(), ...team.map(review), ...pages]);
  return {
    decisions: times.length,
    medianSeconds: percentile(times, 0.5),
    p95Seconds: percentile(times, 0.95),
    slowestSeconds: percentile(times, 1),
    waits,
    importRate,
  };
}
