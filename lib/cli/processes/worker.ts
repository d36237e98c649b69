import type { Lane } from "@/lib/jobs/define-task";
import { loadTasks } from "@/lib/jobs/load-tasks";
import { resumeCounts } from "@/lib/server/counts/rounds/resume-counts";
import { reviewers } from "@/lib/server/queue/give-way";
import { runWorker } from "@/lib/server/queue/run-worker";
import { crash, followLauncher, reportReady } from "../launcher/child";
import { lowerPriority, setSessionNiceness } from "../launcher/priority";

/** Reviewers' requests come first, then their next round, then an import. */
const LANE_SETTINGS: Record<Lane, { concurrency: number; yieldToReviewers: () => void }> = {
  counts: { concurrency: 4, yieldToReviewers: () => lowerPriority(5) },
  // A low priority yields to every program, so it lasts only while it is needed. It covers what `giveWay`
  // cannot: the time spent inside one slow document.
  imports: {
    concurrency: 2,
    yieldToReviewers: () => reviewers.on("busy", (isBusy) => setSessionNiceness(isBusy ? 15 : 0)),
  },
};

const lane = process.argv[2] as Lane;
const { concurrency, yieldToReviewers } = LANE_SETTINGS[lane];

// Every task can be run again from the start, so stopping is no more than exiting.
followLauncher(`tallymark worker (${lane})`);
const tasks = await loadTasks(lane);
yieldToReviewers();
process.on("uncaughtException", crash);

function onReady(): void {
  reportReady();
  // Should this fail, each count asks again for what it needs.
  if (lane === "counts") resumeCounts().catch(() => {});
}

try {
  await runWorker({ databaseUrl: process.env.DATABASE_URL!, tasks, concurrency, onReady });
} catch {
  console.error(`${process.title}: lost the database, and will reconnect.`);
  process.exit(1);
}
