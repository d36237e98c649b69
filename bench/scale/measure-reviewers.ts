import { setTimeout as sleep } from "node:timers/promises";
import type { MatterAccess } from "@/lib/server/matters/permissions";
import { addMember, createMatter } from "@/test/builders/people";
import { Client } from "./client";
import type { Collection } from "./collection";
import { startCount } from "./measure-count";
import { upload, watchImport } from "./measure-import";
import { Reviewer } from "./reviewer";
import { percentile, timeSeconds } from "./timing";

const REVIEWERS = 50;
const MOST_SECONDS = 30;
/** More than the team can get through, and still several rounds. */
const REVIEWS = 2400;
const FEATURES_LOAD_SECONDS_PER_MILLION = 30;

export interface ReviewerFigures {
  decisions: number;
  medianSeconds: number;
  p95Seconds: number;
  /** Turns at which a reviewer had no document. */
  waits: number;
}

interface ReviewerOptions {
  url: string;
  access: MatterAccess;
  /** Of the matter that is counted. */
  size: number;
  /** Imported into another matter meanwhile. */
  background: Collection;
}

/** Only decisions sent while the import is loading are timed. */
export async function measureReviewers({
  url,
  access,
  size,
  background,
}: ReviewerOptions): Promise<ReviewerFigures> {
  const manager = await Client.signIn(url, access.actor);
  const countId = await startCount(manager, access.matterId, REVIEWS);
  // Nobody outside the worker can see when the features have loaded; people take minutes over a first round.
  const featuresLoaded = sleep((1000 * FEATURES_LOAD_SECONDS_PER_MILLION * size) / 1_000_000);
  const importId = await upload(
    manager,
    (await createMatter({ manager: access.actor })).matterId,
    background,
  );
  const team: Reviewer[] = [];
  while (team.length < REVIEWERS) {
    team.push(
      new Reviewer(await Client.signIn(url, (await addMember(access.matterId, "reviewer")).actor), countId),
    );
  }
  await featuresLoaded;
  for (const reviewer of team) await reviewer.lease();
  await manager.api(`/imports/${importId}/start`, {});
  await watchImport(manager, importId, ({ itemsRead }) => itemsRead > 0);

  const start = performance.now();
  const times: number[] = [];
  let waits = 0;
  let isOver = false;
  async function review(reviewer: Reviewer, place: number): Promise<void> {
    for (let turn = 0; ; turn++) {
      await sleep(Math.max(0, start + 1000 * (turn + place / REVIEWERS) - performance.now()));
      if (isOver) return;
      if (!reviewer.hasDraw) await reviewer.lease();
      if (reviewer.hasDraw) times.push(await timeSeconds(() => reviewer.decide()));
      else waits++;
    }
  }
  async function endWithImport(): Promise<void> {
    const isLate = (): boolean => performance.now() - start > 1000 * MOST_SECONDS;
    await watchImport(manager, importId, ({ status }) => status === "done" || isLate()).finally(
      () => (isOver = true),
    );
  }
  await Promise.all([endWithImport(), ...team.map(review)]);
  await watchImport(manager, importId, ({ status }) => status === "done");
  return {
    decisions: times.length,
    medianSeconds: percentile(times, 0.5),
    p95Seconds: percentile(times, 0.95),
    waits,
  };
}
