import type { Lane } from "@/lib/jobs/define-task";
import { loadTasks } from "@/lib/jobs/load-tasks";
import { runWorker } from "@/lib/server/queue/run-worker";
import { crash, followLauncher, reportReady } from "../launcher/child";
import { lowerPriority } from "../launcher/lower-priority";

/** Reviewers' requests come first, then their next round, then an import. */
const LANE_SETTINGS: Record<Lane, { concurrency: number; niceness: number }> = {
  counts: { concurrency: 4, niceness: 5 },
  imports: { concurrency: 2, niceness: 15 },
};

const lane = process.argv[2] as Lane;
const { concurrency, niceness } = LANE_SETTINGS[lane];

// Every task can be run again from the start, so stopping is no more than exiting.
followLauncher(`tallymark worker (${lane})`);
const tasks = await loadTasks(lane);
await lowerPriority(niceness);
process.on("uncaughtException", crash);

try {
  await runWorker({ databaseUrl: process.env.DATABASE_URL!, tasks, concurrency, onReady: reportReady });
} catch {
  console.error(`${process.title}: lost the database, and will reconnect.`);
  process.exit(1);
}
