import { writeFileSync } from "node:fs";

/** The kernel lets ordinary users change one session's priority in this time. */
const SESSION_PAUSE_MS = 100;

let retry: NodeJS.Timeout | undefined;

/**
 * Linux may share the processor between sessions before it looks at a process's own priority. Unlike that, a
 * session's can be raised again without privileges. Call this only in a process that leads a session of its own.
 */
export function setSessionNiceness(niceness: number): void {
  clearTimeout(retry);
  try {
    writeFileSync("/proc/self/autogroup", String(niceness), { flag: "r+" });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EAGAIN")
      retry = setTimeout(setSessionNiceness, SESSION_PAUSE_MS, niceness);
  }
}
