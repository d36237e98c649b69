import { db } from "@/lib/server/db/prisma/client";
import type { RawQueries } from "@/lib/server/db/queries";
import { enqueueJob } from "@/lib/server/queue/enqueue-job";

/** Call it when a matter gains documents, text or overlaid fields. A later request puts off one that still waits. */
export function requestIndexing(tx: RawQueries, matterId: string, delayMilliseconds = 0): Promise<void> {
  return enqueueJob(tx, {
    task: "index-search",
    payload: { matterId },
    key: nameJob(matterId),
    delayMilliseconds,
  });
}

function nameJob(matterId: string): string {
  return `index-search:${matterId}`;
}

/** For a search that finds the index behind. It leaves alone a job that is queued or running. */
export async function ensureIndexing(matterId: string): Promise<void> {
  const jobs = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM graphile_worker.jobs WHERE key = ${nameJob(matterId)} AND attempts < max_attempts`;
  if (jobs.length === 0) await requestIndexing(db, matterId);
}

/** After an upgrade or a restore, indexes the matters whose documents came before the index did. */
export async function requestMissingIndexes(): Promise<void> {
  const behind = await db.$queryRaw<{ matterId: string }[]>`
    SELECT DISTINCT "matterId" FROM "Import" WHERE status = 'done' AND "lastDocumentId" IS NOT NULL AND NOT EXISTS (
      SELECT FROM "SearchSegment" AS segment
      WHERE segment."importId" = "Import".id AND segment."lastDocumentId" = "Import"."lastDocumentId")`;
  for (const { matterId } of behind) await ensureIndexing(matterId);
}
