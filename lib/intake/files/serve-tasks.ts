// The inside of a sandbox's process. See sandbox.ts.
import { Worker } from "node:worker_threads";
import { toProblem } from "../problems";
import type { ParserReply } from "./parsed";

export type TaskList<Tasks> = Record<keyof Tasks, (input: never) => Promise<unknown>>;

export interface TaskRequest<Tasks> {
  task: keyof Tasks;
  input: unknown;
}

/** A thread of its own, since a parser that runs away never lets this one look. */
const WATCHDOG = `
  const { parent, limit } = require("node:worker_threads").workerData;
  setInterval(() => {
    if (process.ppid !== parent || process.memoryUsage.rss() > limit) process.kill(process.pid, "SIGKILL");
  }, 100);`;

/** Answers the sandbox's requests until the process is ended. */
export function serveTasks<Tasks extends TaskList<Tasks>>(tasks: Tasks): void {
  async function answer({ task, input }: TaskRequest<Tasks>): Promise<ParserReply> {
    try {
      return { result: await tasks[task](input as never) };
    } catch (error) {
      const isFault =
        error instanceof Error && ("syscall" in error || /MODULE_NOT_FOUND/.test(String(Object(error).code)));
      return isFault ? { fault: error.message } : { problem: toProblem(error) };
    }
  }

  const workerData = { parent: process.ppid, limit: Number(process.argv[2]) * 1024 * 1024 };
  new Worker(WATCHDOG, { eval: true, execArgv: [], workerData }).unref();
  process.on("message", async (request: TaskRequest<Tasks>) => process.send?.(await answer(request)));
  // PDF.js leaves promises behind after a damaged page; they must not cost the next document.
  process.on("unhandledRejection", () => {});
  process.send?.("ready");
}
