import type { RawQueries } from "@/lib/server/db/queries";

interface JobOptions {
  /** A file name in lib/jobs/tasks. */
  task: string;
  payload: Record<string, string | number>;
  /** A waiting job with the same key is replaced, not doubled. */
  key: string;
  delayMilliseconds?: number;
  maxAttempts?: number;
}

/** Queues a job in the caller's transaction, so that it exists exactly when the change that needs it does. */
export async function enqueueJob(
  tx: RawQueries,
  { task, payload, key, delayMilliseconds = 0, maxAttempts = 25 }: JobOptions,
): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(
      ${task}, ${JSON.stringify(payload)}::json, job_key => ${key}, max_attempts => ${maxAttempts}::int,
      run_at => now() + ${delayMilliseconds}::int * interval '1 millisecond')`;
}
