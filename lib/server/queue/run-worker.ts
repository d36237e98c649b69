import { setTimeout as sleep } from "node:timers/promises";
import { Logger, runTaskList, type Task, type TaskList } from "graphile-worker";
import { pool } from "@/lib/server/db/pools";
import { WorkerPresence } from "./worker-presence";
import { explainError } from "@/lib/server/errors/explain-error";

const RECLAIM_EVERY_MS = 1000;

/** Failed jobs only: the queue's other complaints are about a lost database, which the caller reports once. */
const logger = new Logger(() => (_, message, details) => {
  if (details?.failure) console.error(message.split("\n")[0]);
});

interface WorkerOptions {
  databaseUrl: string;
  tasks: TaskList;
  concurrency: number;
  onReady(): void;
}

/**
 * Runs jobs until the database is lost, and then rejects. The process must end at that point: other
 * workers now count it as gone and will take up its jobs.
 */
export async function runWorker({ databaseUrl, tasks, concurrency, onReady }: WorkerOptions): Promise<never> {
  const lost = new AbortController();
  const presence = await WorkerPresence.open(databaseUrl, () => lost.abort());
  const guarded = Object.entries(tasks).map(([name, task]) => [name, keepDocumentsOutOfErrors(task!)]);
  const options = { concurrency, logger, noHandleSignals: true, pollInterval: 500 };
  const workers = runTaskList(options, Object.fromEntries(guarded), pool);
  workers.promise.finally(() => lost.abort()).catch(() => {});
  await presence.announce(workers.id);
  onReady();
  for (;;) {
    workers.nudge(await presence.reclaimJobs(workers.id));
    await sleep(RECLAIM_EVERY_MS, undefined, { signal: lost.signal });
  }
}

/** The queue logs and stores a failure's message, and a parser's or driver's message may quote a document. */
function keepDocumentsOutOfErrors(task: Task): Task {
  return async (payload, helpers) => {
    try {
      await task(payload, helpers);
    } catch (error) {
      throw explainError(error);
    }
  };
}
