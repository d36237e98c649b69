import { setImmediate } from "node:timers/promises";

const STRETCH_MS = 5;
let lastBreath = 0;

/** A search shares its process with reviewers' requests, and lets them through every few milliseconds. */
export async function breathe(): Promise<void> {
  if (performance.now() - lastBreath < STRETCH_MS) return;
  await setImmediate();
  lastBreath = performance.now();
}
