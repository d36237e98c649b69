import { type ChildProcess, spawn } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { packagePath, runsFromSource } from "@/lib/installation";
import { LIMITS } from "../limits";
import { InputError, MachineError } from "../problems";
import type { ParserReply, ParserTasks } from "./parsed";
import type { TaskList, TaskRequest } from "./serve-tasks";

interface SandboxSettings {
  seconds: number;
  megabytes: number;
  /** Node's arguments that start the parser. */
  entry: string[];
}

const START_SECONDS = 120;
const IDLE_SECONDS = 5;

/** For a process that runs `source`, a file NAME.thread.ts that calls `serveTasks`. */
export function threadSettings(source: string, limits: Omit<SandboxSettings, "entry">): SandboxSettings {
  const loader = (): string => pathToFileURL(packagePath("node_modules/tsx/dist/loader.mjs")).href;
  // Next's bundle still knows its modules by the names of their sources.
  const entry =
    runsFromSource && !process.env.NEXT_RUNTIME
      ? ["--import", loader(), packagePath(source)]
      : [packagePath("dist/threads", `${path.basename(source, ".thread.ts")}.js`)];
  return { ...limits, entry };
}

function usualSettings(): SandboxSettings {
  const limits = { seconds: LIMITS.parserSeconds, megabytes: LIMITS.parserMegabytes };
  return threadSettings("lib/intake/files/parser.thread.ts", limits);
}

/** Kept for a moment after an upload, since starting one costs more than parsing a hundred messages. */
let idle: { child: ChildProcess; timer: NodeJS.Timeout } | null = null;

function nextEvent(child: ChildProcess, seconds: number, signal?: AbortSignal): Promise<unknown> {
  return new Promise((resolve) => {
    const settle = (event: unknown): void => {
      clearTimeout(timer);
      child.off("message", settle).off("exit", onExit).off("error", onExit);
      signal?.removeEventListener("abort", onExit);
      resolve(event);
    };
    const onExit = (): void => settle("exit");
    const timer = setTimeout(settle, seconds * 1000, "timeout");
    child.on("message", settle).on("exit", onExit).on("error", onExit);
    signal?.addEventListener("abort", onExit);
  });
}

/**
 * Runs parsers in a process of their own, so that one that hangs, crashes or eats memory costs one document.
 * A worker thread would not do: running out of memory in one can end the whole process.
 */
export class Sandbox<Tasks extends TaskList<Tasks> = ParserTasks> {
  private child: ChildProcess | null = null;
  /** The parser takes one request at a time, so that a crash has one document to blame. */
  private lastRequest: Promise<unknown> = Promise.resolve();
  private requests = 0;
  private isClosed = false;

  constructor(
    private readonly signal?: AbortSignal,
    private readonly custom?: SandboxSettings,
  ) {}

  run<Task extends keyof Tasks>(
    task: Task,
    input: Parameters<Tasks[Task]>[0],
  ): Promise<Awaited<ReturnType<Tasks[Task]>>> {
    this.requests++;
    const result = this.lastRequest.then(() => this.runNow(task, input)).finally(() => this.requests--);
    this.lastRequest = result.catch(() => {});
    return result;
  }

  private async runNow<Task extends keyof Tasks>(
    task: Task,
    input: Parameters<Tasks[Task]>[0],
  ): Promise<Awaited<ReturnType<Tasks[Task]>>> {
    const settings = this.custom ?? usualSettings();
    let reply = await this.ask({ task, input }, settings);
    // What an earlier document left behind may be to blame, so a crash gets a second try in a new process.
    if (reply === "exit") reply = await this.ask({ task, input }, settings);
    if (typeof reply === "string") {
      const what =
        reply === "exit" ? "crashed or ran out of memory" : `took over ${settings.seconds} seconds`;
      throw new InputError("parser_failed", `Reading it ${what}, so it has no text. Review the native file.`);
    }
    if ("fault" in reply) throw new MachineError(`The document parser failed: ${reply.fault}`);
    if ("problem" in reply) throw new InputError(reply.problem.code, reply.problem.reason);
    return reply.result as Awaited<ReturnType<Tasks[Task]>>;
  }

  close(): void {
    const { child } = this;
    [this.child, this.isClosed] = [null, true];
    if (!child) return;
    if (idle || this.custom || this.requests > 0) return void child.kill("SIGKILL");
    const timer = setTimeout(() => {
      idle = null;
      child.kill("SIGKILL");
    }, IDLE_SECONDS * 1000);
    idle = { child, timer: timer.unref() };
  }

  private async ask(
    request: TaskRequest<Tasks>,
    settings: SandboxSettings,
  ): Promise<ParserReply | "exit" | "timeout"> {
    this.signal?.throwIfAborted();
    if (!this.isClosed && !this.child?.connected) this.child = await this.start(settings);
    if (this.isClosed || !this.child) {
      this.child?.kill("SIGKILL");
      throw new MachineError("The reading has ended.");
    }
    const { child } = this;
    const event = nextEvent(child, settings.seconds, this.signal);
    child.send(request);
    const reply = (await event) as ParserReply | "exit" | "timeout";
    if (typeof reply === "string") {
      child.kill("SIGKILL");
      this.child = null;
    }
    this.signal?.throwIfAborted();
    return reply;
  }

  private async start({ entry, megabytes }: SandboxSettings): Promise<ChildProcess> {
    if (idle?.child.connected && !this.custom) {
      const { child, timer } = idle;
      idle = null;
      clearTimeout(timer);
      return child;
    }
    const child = spawn(
      process.execPath,
      [
        `--max-old-space-size=${megabytes}`,
        "--max-semi-space-size=32",
        "--min-semi-space-size=16",
        ...entry,
        String(megabytes),
      ],
      {
        stdio: ["ignore", "ignore", "ignore", "ipc"],
        serialization: "advanced",
        // Parsers have no use for the server's secrets.
        env: { NODE_ENV: "production", TZ: "UTC" },
      },
    );
    // Only the timer of a pending request keeps this process waiting. A failed write shows as an exit.
    child.on("error", () => {}).unref();
    child.channel?.unref();
    if ((await nextEvent(child, START_SECONDS, this.signal)) === "ready") return child;
    child.kill("SIGKILL");
    this.signal?.throwIfAborted();
    throw new MachineError(
      "The document parser did not start. Check the server's free memory, and try again.",
    );
  }
}
