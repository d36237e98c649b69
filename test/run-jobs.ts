import { Logger, runOnce, type Task } from "graphile-worker";
import { loadTasks } from "@/lib/jobs/load-tasks";

/**
 * Runs the jobs that are due, and those that they queue, in this process. Throws what the first failing
 * job threw; that job stays in the queue, as it would in the worker.
 */
export async function runJobs() {
  const failures: unknown[] = [];
  const recordFailure =
    (task: Task): Task =>
    async (payload, helpers) => {
      try {
        await task(payload, helpers);
      } catch (error) {
        failures.push(error);
        throw error;
      }
    };
  const tasks = Object.entries(await loadTasks()).map(([name, task]) => [name, recordFailure(task!)]);
  await runOnce({
    connectionString: process.env.DATABASE_URL,
    taskList: Object.fromEntries(tasks),
    logger: new Logger(() => () => {}),
    noHandleSignals: true,
    // Batching makes the run wait until each job's end is recorded.
    preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
  });
  if (failures.length > 0) throw failures[0];
}
