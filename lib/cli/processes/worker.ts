import os from "node:os";
import type { Lane } from "@/lib/jobs/define-task";
import { loadTasks } from "@/lib/jobs/load-tasks";
import { resumeCounts } from "@/lib/server/counts/rounds/resume-counts";
import { watchForScans } from "@/lib/server/ocr/recognise-text";
import { watchForAbandonedUploads } from "@/lib/server/imports/expire-uploads";
import { watchReviewers } from "@/lib/server/queue/give-way";
import { runWorker } from "@/lib/server/queue/run-worker";
import { findOcrSlots } from "../environment";
import { crash, followLauncher, reportReady } from "../launcher/child";
import { setSessionNiceness } from "../launcher/priority";

/**
 * Reviewers' requests come first, then their next round, then an import, then OCR. A low priority yields to every program,
 * so the session has one only while reviewers are busy. The process's own lasts, and so is mild or none.
 */
const LANE_SETTINGS: Record<Lane, { concurrency: number; niceness: number; busyNiceness: number }> = {
  counts: { concurrency: 4, niceness: 5, busyNiceness: 5 },
  imports: { concurrency: 2, niceness: 0, busyNiceness: 15 },
  ocr: { concurrency: findOcrSlots(), niceness: 10, busyNiceness: 19 },
};

const lane = process.argv[2] as Lane;
const { concurrency, niceness, busyNiceness } = LANE_SETTINGS[lane];

// Every task can be run again from the start, so stopping is no more than exiting.
followLauncher(`tallymark worker (${lane})`);
const tasks = await loadTasks(lane);
if (niceness > os.getPriority()) os.setPriority(niceness);
process.on("uncaughtException", crash);

function onReady(): void {
  reportReady();
  watchReviewers((isBusy) => setSessionNiceness(isBusy ? busyNiceness : 0));
  // Should this fail, each count asks again for what it needs.
  if (lane === "counts") resumeCounts().catch(() => {});
  if (lane === "imports") watchForAbandonedUploads();
  if (lane === "ocr") void watchForScans();
}

try {
  await runWorker({ databaseUrl: process.env.DATABASE_URL!, tasks, concurrency, onReady });
} catch (error) {
  // These come from the queue's own statements, which hold no document.
  const { message } = ((error as Error).cause ?? error) as Error;
  console.error(`${process.title}: lost the database, and will reconnect (${message}).`);
  process.exit(1);
}
