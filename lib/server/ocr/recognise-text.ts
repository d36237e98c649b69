/** OCR's one job. Each takes a page and queues the next job, which spreads them over every free slot of every worker. */
import { setTimeout as sleep } from "node:timers/promises";
import { MachineError } from "@/lib/intake/problems";
import { findLanguages } from "@/lib/ocr/languages";
import { Recogniser } from "@/lib/ocr/recogniser";
import { db } from "@/lib/server/db/prisma/client";
import { enqueueJob } from "@/lib/server/queue/enqueue-job";
import { giveWay } from "@/lib/server/queue/give-way";
import { hasFreePage, keepingLease, leasePage, returnPage } from "./lease-page";
import { findUnlisted, listScans } from "./list-scans";
import { readScan } from "./read-scan";

const LOOK_EVERY_MS = 2000;
const IDLE_MS = 20_000;
const AFTER_FAULT_MS = 30_000;

/** Each is kept for a while, since starting one costs as much as reading half a page. */
const idle = new Map<Recogniser, NodeJS.Timeout>();

async function withRecogniser(work: (recogniser: Recogniser) => Promise<void>): Promise<void> {
  const [recogniser = new Recogniser(findLanguages())] = idle.keys();
  clearTimeout(idle.get(recogniser));
  idle.delete(recogniser);
  try {
    await work(recogniser);
  } finally {
    const close = (): void => void (idle.delete(recogniser) && recogniser.close());
    idle.set(recogniser, setTimeout(close, IDLE_MS).unref());
  }
}

function queueRecognition(): Promise<void> {
  return enqueueJob(db, { task: "recognise-text", payload: {}, key: "recognise-text", maxAttempts: 1 });
}

export async function recogniseNextPage(): Promise<void> {
  await listScans();
  const lease = await leasePage();
  if (!lease) return;
  await queueRecognition();
  try {
    await keepingLease(lease, () => withRecogniser((recogniser) => readScan(recogniser, lease)));
  } catch (error) {
    if (!(error instanceof MachineError)) throw error;
    await returnPage(lease);
    // The next page would fail alike, and at once.
    await sleep(AFTER_FAULT_MS);
    throw error;
  }
  // Another slot may have taken that job and found nothing, before this one found a document's pages.
  await queueRecognition();
  await giveWay();
}

/** Starts the jobs if there is anything to do: a new import, a matter resumed, or a killed worker's page. */
export async function requestRecognition(): Promise<void> {
  if ((await findUnlisted()) || (await hasFreePage())) await queueRecognition();
}

export async function watchForScans(): Promise<never> {
  for (;;) {
    // The worker itself finds out that the database is away.
    await requestRecognition().catch(() => {});
    await sleep(LOOK_EVERY_MS);
  }
}
