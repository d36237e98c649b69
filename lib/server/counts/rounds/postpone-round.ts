/** A request that could only wait goes back into the queue. There it takes no slot, and outlives its worker. */
import { db } from "@/lib/server/db/prisma/client";
import { enqueueJob } from "@/lib/server/queue/enqueue-job";

/** Whatever it waits for resumes it sooner, unless that is killed. */
const RETRY_MILLISECONDS = 1000;

export interface RoundRequest {
  countId: string;
  /** The round that was asked for. A request for one that exists by now does nothing. */
  round: number;
}

/** Thrown in place of waiting. */
export class Postponed extends Error {}

/** Not the key of new requests, lest an old one replace that for a later round. */
export function namePostponed({ countId, round }: RoundRequest): string {
  return `draw-round:${countId}:${round}`;
}

export function postponeRound({ countId, round }: RoundRequest): Promise<void> {
  const payload = { countId, round };
  const key = namePostponed(payload);
  return enqueueJob(db, { task: "draw-round", payload, key, delayMilliseconds: RETRY_MILLISECONDS });
}

/** Makes every postponed request due now. One that still has to wait is postponed again. */
export async function resumeRounds(): Promise<void> {
  await db.$executeRaw`
    SELECT pg_notify('jobs:insert', '{"count":1}')::text FROM graphile_worker.reschedule_jobs(
      ARRAY(SELECT id FROM graphile_worker.jobs WHERE key LIKE 'draw-round:%:%' AND attempts = 0), run_at => now())`;
}
