import { FEATURE_VERSION } from "@/lib/scoring";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { enqueueJob } from "@/lib/server/queue/enqueue-job";
import type { Extraction } from "./measure-extraction";

/** The queue goes on trying, ever more seldom, but by now a count that waits should say what is wrong. */
const FAILURES_TO_REPORT = 3;

function nameJob({ matterId, version }: Extraction): string {
  return `extract-features:${matterId}:${version}`;
}

export function queueExtraction({ matterId, version }: Extraction): Promise<void> {
  const payload = { matterId, version };
  return enqueueJob(db, { task: "extract-features", payload, key: nameJob(payload) });
}

/** Sees that the job is queued or running. Throws if it keeps failing, and the next request then starts afresh. */
export async function requestExtraction(extraction: Extraction): Promise<void> {
  const key = nameJob(extraction);
  const [job] = await db.$queryRaw<{ failure: string | null }[]>`
    SELECT CASE WHEN attempts >= ${FAILURES_TO_REPORT}::int AND locked_at IS NULL THEN last_error END AS failure
    FROM graphile_worker.jobs WHERE key = ${key}`;
  if (!job) return queueExtraction(extraction);
  if (job.failure === null) return;
  await db.$executeRaw`SELECT graphile_worker.remove_job(${key})`;
  throw new AppError("internal", `The documents could not be prepared for this method. ${job.failure}`);
}

/** After an upgrade, brings each matter's features up to those that a new count takes. */
export async function requestNewestFeatures(): Promise<void> {
  const version = FEATURE_VERSION;
  const behind = await db.$queryRaw<{ matterId: string }[]>`
    SELECT DISTINCT "matterId" FROM "Import" WHERE id IN (
      SELECT "importId" FROM "FeatureBlock" GROUP BY "importId", "firstDocumentId"
      HAVING NOT bool_or(version = ${version}::int))`;
  for (const { matterId } of behind) await queueExtraction({ matterId, version });
}
