/** Long work makes room for Tallymark's own reviewers. With other programs it shares the processor as an equal. */
import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { type DemandReading, readDemand } from "./read-demand";

const READ_EVERY_MS = 200;
const READINGS_KEPT = 6;
const WATCH_FOR_MS = 5000;
/** Well below what a decision takes, so that none waits long behind one stretch of work. */
const STRETCH_MS = 4;
/** After one slow document, the work still sees soon that it was cancelled. */
const LONGEST_PAUSE_MS = 2000;
const SMALLEST_SHARE = 0.25;
const SHARE_BESIDE_A_ROUND = 0.5;
/** Decisions a second for each core. Up to the first, reviewers need no room; from the second, all there is. */
const [CALM, BUSY] = [3, 15];

interface Demand {
  decisionsPerSecond: number;
  isDrawing: boolean;
}

/** The part of its time in which long work may run. */
export function findShare({ decisionsPerSecond, isDrawing }: Demand, cores: number): number {
  const pressure = (decisionsPerSecond / cores - CALM) / (BUSY - CALM);
  const share = Math.max(SMALLEST_SHARE, 1 - pressure * (1 - SMALLEST_SHARE));
  return Math.min(share, isDrawing ? SHARE_BESIDE_A_ROUND : 1);
}

let share = 1;
let isWatching = false;
let stretchBegan = 0;
let lastCall = 0;
let onBusyChange: ((isBusy: boolean) => void) | undefined;

function setShare(next: number): void {
  const [wasBusy, isBusy] = [share, next].map((each) => each < SHARE_BESIDE_A_ROUND);
  share = next;
  if (isBusy !== wasBusy) onBusyChange?.(isBusy);
}

async function watchDemand(): Promise<void> {
  const readings: (DemandReading & { at: number })[] = [];
  isWatching = true;
  while (onBusyChange || performance.now() - lastCall < WATCH_FOR_MS) {
    // The work itself finds out that the database is away.
    const reading = await readDemand().catch(() => undefined);
    if (reading) {
      const at = performance.now();
      if (readings.push({ ...reading, at }) > READINGS_KEPT) readings.shift();
      // The last moment alone tells of a rush at once, and the longer view keeps a lull from ending it.
      const rates = readings
        .slice(0, -1)
        .map((from) => (1000 * (reading.decisions - from.decisions)) / (at - from.at));
      const decisionsPerSecond = Math.max(0, ...rates);
      setShare(findShare({ decisionsPerSecond, isDrawing: reading.isDrawing }, availableParallelism()));
    }
    await sleep(READ_EVERY_MS, undefined, { ref: false });
  }
  setShare(1);
  isWatching = false;
}

/** Says, for the rest of this process's life, when reviewers become really busy and when they cease to be. */
export function watchReviewers(onChange: (isBusy: boolean) => void): void {
  onBusyChange = onChange;
  if (!isWatching) void watchDemand();
}

/** Pauses for as long as reviewers need. Call it every few milliseconds of work, outside `db.$transaction`. */
export async function giveWay(): Promise<void> {
  const previousCall = lastCall;
  lastCall = performance.now();
  if (lastCall - previousCall > WATCH_FOR_MS) stretchBegan = lastCall;
  if (!isWatching) void watchDemand();
  const worked = lastCall - stretchBegan;
  if (share === 1) stretchBegan = lastCall;
  // Two jobs of one process pause together, since they share its stretches.
  else if (worked >= STRETCH_MS)
    stretchBegan = lastCall + Math.min(LONGEST_PAUSE_MS, worked * (1 / share - 1));
  if (stretchBegan > lastCall) {
    await sleep(stretchBegan - lastCall);
    stretchBegan = Math.max(stretchBegan, performance.now());
  }
}
