import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { packagePath } from "@/lib/installation";

const FIRST_DELAY_MS = 100;
const LONGEST_DELAY_MS = 2000;
const STOP_PATIENCE_MS = 3000;

/** One of the files in lib/cli/processes, run as a child process and started again whenever it ends. */
export class SupervisedProcess {
  private child: ChildProcess | undefined;
  private restartTimer: NodeJS.Timeout | undefined;
  private delay = FIRST_DELAY_MS;
  private stopping = false;

  constructor(
    private readonly name: "web" | "worker",
    private readonly args: string[],
  ) {}

  /** Resolves when the process is first ready. Rejects if it fails before then, as it would again. */
  start(): Promise<void> {
    return new Promise((resolve, reject) => {
      let hasBeenReady = false;
      const spawn = (): void => {
        if (this.stopping) return;
        const entry = packagePath("dist", "processes", `${this.name}.js`);
        // In a session of its own, each gets its own share of the processor. It still ends with the launcher.
        const detached = process.platform === "linux";
        // Next finds its build and its settings from the working folder.
        this.child = fork(entry, this.args, { cwd: packagePath(), execArgv: [], detached });
        this.child.once("error", reject);
        this.child.once("message", () => {
          hasBeenReady = true;
          this.delay = FIRST_DELAY_MS;
          resolve();
        });
        this.child.once("exit", (status, signal) => {
          if (this.stopping) return;
          if (status && !hasBeenReady) return reject(new Error(`The ${this.name} process could not start.`));
          this.restartTimer = setTimeout(() => {
            if (signal) console.error(`The ${this.name} process was ended by ${signal}. Starting it again.`);
            spawn();
          }, this.delay);
          this.delay = Math.min(2 * this.delay, LONGEST_DELAY_MS);
        });
      };
      spawn();
    });
  }

  /** Brings the process up to the code that is now in dist. A worker starts again, but Next keeps its open pages. */
  reload(): void {
    if (this.name === "worker") this.child?.kill();
    else if (this.child?.connected) this.child.send("rebuilt");
  }

  async stop(): Promise<void> {
    this.stopping = true;
    clearTimeout(this.restartTimer);
    const child = this.child;
    if (!child?.kill()) return;
    const impatience = setTimeout(() => child.kill("SIGKILL"), STOP_PATIENCE_MS);
    await once(child, "exit");
    clearTimeout(impatience);
  }
}
