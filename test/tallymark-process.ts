import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { embeddedUrl, openDataFolder } from "@/lib/cli/embedded/data-folder";
import { packagePath } from "@/lib/installation";

export function makeTemporaryFolder() {
  return mkdtempSync(path.join(tmpdir(), "tallymark-test-"));
}

/** Polls until `check` returns something truthy. What it throws counts as "not yet". */
export async function waitFor<T>(what: string, check: () => T | Promise<T>, timeoutMs = 120_000) {
  const deadline = Date.now() + timeoutMs;
  let cause: unknown;
  while (Date.now() < deadline) {
    try {
      const result = await check();
      if (result) return result;
    } catch (error) {
      cause = error;
    }
    await sleep(50);
  }
  throw new Error(`Gave up waiting for ${what}.`, { cause });
}

/** The environment of a user's shell: the settings of whoever runs the tests never reach a test server. */
export function cleanEnvironment(settings: Record<string, string> = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(TALLYMARK_|FORCE_COLOR$|npm_lifecycle_|INIT_CWD$|DATABASE_URL$|PORT$|NODE_ENV$)/.test(name),
  );
  return { ...Object.fromEntries(inherited), ...settings } as NodeJS.ProcessEnv;
}

export interface ProcessOptions {
  /** The command and its flags. The default is `start`. */
  args?: string[];
  env?: Record<string, string>;
  /** The default is a new temporary folder, which `dispose` removes. */
  dataFolder?: string;
  /** What stands for `tallymark`. The default is this checkout's. */
  program?: string[];
  spawn?: { cwd?: string; uid?: number; gid?: number; detached?: boolean };
  /** Passes the process's stderr on. */
  echo?: boolean;
}

/** The real command line, run as a user would run it, on a free port. */
export class TallymarkProcess {
  readonly dataFolder: string;
  child!: ChildProcess;
  /** Both streams, since the last start. */
  output = "";
  private port = "0";
  private closed!: Promise<unknown>;

  constructor(private readonly options: ProcessOptions = {}) {
    this.dataFolder = options.dataFolder ?? makeTemporaryFolder();
  }

  /** Resolves when it is ready. After a stop or a kill, it comes back on the same port with the same data. */
  async start() {
    this.spawn();
    let hasEnded = false;
    void this.closed.then(() => (hasEnded = true));
    await waitFor("Tallymark to start", () => hasEnded || / is running/.test(this.output), 900_000);
    if (hasEnded) {
      await this.dispose();
      throw new Error(`Tallymark did not start:\n${this.output}`);
    }
    this.port = /http:\/\/127\.0\.0\.1:(\d+)/.exec(this.output)?.[1] ?? this.port;
    return this;
  }

  /** For commands that end by themselves. */
  async run() {
    this.spawn();
    await this.closed;
    return { status: this.child.exitCode, output: this.output };
  }

  get url() {
    return `http://127.0.0.1:${this.port}`;
  }

  /** The one-time link that creates the admin, as printed at start. */
  get setupUrl() {
    const link = /http\S+\/setup\S+/.exec(this.output)?.[0];
    if (!link) throw new Error(`No set-up link was printed:\n${this.output}`);
    return link;
  }

  get databaseUrl() {
    return this.options.env?.DATABASE_URL ?? embeddedUrl(openDataFolder(this.dataFolder));
  }

  get postgresPid() {
    return parseInt(readFileSync(path.join(this.dataFolder, "postgres", "postmaster.pid"), "utf8"));
  }

  /** Resolves when the process and its children have all ended. */
  async stop(signal: NodeJS.Signals = "SIGTERM") {
    this.child?.kill(signal);
    await this.closed;
  }

  async dispose() {
    await this.stop();
    if (!this.options.dataFolder) rmSync(this.dataFolder, { recursive: true, force: true, maxRetries: 5 });
  }

  private spawn() {
    const { program = [process.execPath, packagePath("bin/tallymark.js")], args = ["start"] } = this.options;
    const env = cleanEnvironment({
      PORT: this.port,
      TALLYMARK_DATA_DIR: this.dataFolder,
      // It takes seconds a page, so only a test that is about it turns it on.
      TALLYMARK_OCR: "off",
      ...this.options.env,
    });
    this.output = "";
    this.child = spawn(program[0], [...program.slice(1), ...args], { ...this.options.spawn, env });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream!.on("data", (chunk) => (this.output += chunk));
    }
    if (this.options.echo) this.child.stderr!.on("data", (chunk) => process.stderr.write(chunk));
    this.closed = once(this.child, "close");
  }
}
