import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Logger, runTaskList, type Task, type TaskList, type WorkerEvents } from "graphile-worker";
import { pool } from "@/lib/server/db/pools";
import { explainError } from "@/lib/server/errors/explain-error";
import { WorkerPresence } from "./worker-presence";

const RECLAIM_EVERY_MS = 1000;
const [FIRST_RETRY_MS, LONGEST_RETRY_MS] = [250, 5000];

/** Failed jobs only: the queue's other complaints are about a lost database, which the caller reports once. */
const logger = new Logger(() => (_, message, details) => {
  if (details?.failure) console.error(message.split("\n")[0]);
});

/** Only in batches does the queue tell of a job whose end it could not record. */
const preset = { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } };

interface WorkerOptions {
  databaseUrl: string;
  tasks: TaskList;
  concurrency: number;
  onReady(): void;
}

/**
 * Waits for a database that takes writes, runs jobs until it is lost, and then rejects. The process must end at
 * that point: other workers now count it as gone and will take up its jobs.
 */
export async function runWorker({ databaseUrl, tasks, concurrency, onReady }: WorkerOptions): Promise<never> {
  const lost = new AbortController();
  const presence = await WorkerPresence.open(databaseUrl, () =>
    lost.abort(new Error("its connection ended")),
  );

  let running = 0;
  // A failed request for a job may have locked one all the same, and one at the start fails every later one.
  // Later on, one that timed out waiting for a connection or a lock has done nothing, as on a very busy machine.
  let doubt: unknown;
  let hasAsked = false;
  const events = (new EventEmitter() as WorkerEvents)
    .on("job:start", () => running++)
    .on("job:complete", () => running--)
    .on("worker:getJob:empty", () => (hasAsked = true))
    .on("worker:getJob:error", ({ error }) => {
      if (!hasAsked || !/timeout/.test(String(error))) doubt = error;
    })
    .on("pool:fatalError", ({ error }) => lost.abort(error));

  const guarded = Object.entries(tasks).map(([name, task]) => [name, outlastOutages(task!)]);
  const options = { concurrency, events, logger, preset, noHandleSignals: true, pollInterval: 500 };
  const workers = runTaskList(options, Object.fromEntries(guarded), pool);
  workers.promise.finally(() => lost.abort()).catch(() => {});
  await presence.announce(workers.id);
  onReady();
  for (;;) {
    workers.nudge(await presence.reclaimJobs(workers.id));
    await sleep(RECLAIM_EVERY_MS, undefined, { signal: lost.signal });
    if (doubt && running === 0) lost.abort(doubt);
  }
}

/** A database that is away is no fault of the job's, so the task is run again without using up an attempt. */
export function outlastOutages(task: Task): Task {
  return async (payload, helpers) => {
    for (let pause = FIRST_RETRY_MS; ; pause = Math.min(2 * pause, LONGEST_RETRY_MS)) {
      try {
        return void (await task(payload, helpers));
      } catch (error) {
        // The queue logs and stores a failure's message, and a parser's or driver's may quote a document.
        const explained = explainError(error);
        if (explained.code !== "unavailable") throw explained;
      }
      await sleep(pause);
    }
  };
}
