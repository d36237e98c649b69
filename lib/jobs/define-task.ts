import type { z } from "zod";

/**
 * Each lane is a process of its own, so that a long import never holds up the design of a round. `counts` is for
 * what a reviewer may be waiting for, `imports` for long work, which calls `giveWay` as it goes, and `ocr` for scans.
 */
export const LANES = ["counts", "imports", "ocr"] as const;
export type Lane = (typeof LANES)[number];

export interface Task {
  lane: Lane;
  run: (payload: unknown) => Promise<void>;
}

interface TaskDefinition<Payload> {
  lane: Lane;
  payload: z.ZodType<Payload>;
  /** May be killed at any line, and is then run again from the start. */
  run: (payload: Payload) => Promise<void>;
}

/** The default export of each file in lib/jobs/tasks. The file's name is the task's. */
export function defineTask<Payload>({ lane, payload, run }: TaskDefinition<Payload>): Task {
  return { lane, run: (stored) => run(payload.parse(stored)) };
}
