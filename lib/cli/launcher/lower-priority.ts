import { writeFileSync } from "node:fs";
import os from "node:os";
import { setTimeout as sleep } from "node:timers/promises";

const GROUP_ATTEMPTS = 5;
/** The kernel lets ordinary users change one group's priority in this time. */
const GROUP_PAUSE_MS = 100;

/**
 * Lets other processes go first. Linux may share the processor between sessions before it looks at a process's
 * own priority, so call this only in a process that leads a session of its own.
 */
export async function lowerPriority(niceness: number): Promise<void> {
  if (niceness > os.getPriority()) os.setPriority(niceness);
  for (let attempt = 0; attempt < GROUP_ATTEMPTS; attempt++) {
    try {
      return writeFileSync("/proc/self/autogroup", String(niceness), { flag: "r+" });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return;
      await sleep(GROUP_PAUSE_MS);
    }
  }
}
