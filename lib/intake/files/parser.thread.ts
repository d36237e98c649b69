// The entry of the parser process. See sandbox.ts.
import { Worker } from "node:worker_threads";
import { toProblem } from "../problems";
import { parseFile } from "./parse-file";
import type { ParserReply, ParserRequest, ParserTasks } from "./parsed";

/** A thread of its own, since a parser that runs away never lets this one look. */
const WATCHDOG = `
  const { parent, limit } = require("node:worker_threads").workerData;
  setInterval(() => {
    if (process.ppid !== parent || process.memoryUsage.rss() > limit) process.kill(process.pid, "SIGKILL");
  }, 100);`;

const store = (): Promise<typeof import("../mail/pst")> => import("../mail/pst");

const tasks: ParserTasks = {
  parseFile,
  async parseMessages(messages) {
    const { parseEmail } = await import("../mail/parse-email");
    return Promise.all(messages.map((bytes) => parseEmail(bytes)));
  },
  listStore: async ({ path }) => (await store()).listStore(path),
  readStoreMessage: async ({ path, id }) => (await store()).readStoreMessage(path, id),
  closeStore: async () => (await store()).closeStore(),
};

async function answer({ task, input }: ParserRequest): Promise<ParserReply> {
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
process.on("message", async (request: ParserRequest) => process.send?.(await answer(request)));
// PDF.js leaves promises behind after a damaged page; they must not cost the next document.
process.on("unhandledRejection", () => {});
process.send?.("ready");
