import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDiskFull } from "@/lib/server/errors/full-disk";
import { readProcess } from "../process-table";
import { type Account, findAccount, handOver } from "./account";
import { findBinaries } from "./binaries";
import { clusterOf, SUPERUSER } from "./data-folder";

const INITDB_FLAGS = [
  `--username=${SUPERUSER}`,
  "--auth=scram-sha-256",
  "--encoding=UTF8",
  "--locale=C",
  "--locale-provider=builtin",
  "--builtin-locale=C.UTF-8",
];

const SERVER_SETTINGS = {
  listen_addresses: "127.0.0.1",
  unix_socket_directories: "",
  // Failed statements and the details of errors can quote documents.
  log_min_error_statement: "panic",
  log_error_verbosity: "terse",
  log_checkpoints: "off",
};

/** Written once to postgresql.conf, where an operator can change them. */
const TUNING = {
  shared_buffers: os.totalmem() >= 4 * 2 ** 30 ? "512MB" : "128MB",
  work_mem: "16MB",
  maintenance_work_mem: "256MB",
  max_wal_size: "4GB",
  wal_level: "minimal",
  max_wal_senders: "0",
  random_page_cost: "1.1",
  jit: "off",
};

const MOST_LOG_BYTES = 5_000_000;

/** The files and processes of the PostgreSQL server in a data folder. */
export class Cluster {
  private readonly folder: string;
  private readonly logFile: string;
  private readonly account: Account | undefined;
  private readonly binaries: string;

  /** A disposable cluster is for tests: it skips the flushes to disk, and Ctrl-C reaches it. */
  constructor(
    private readonly dataFolder: string,
    private readonly disposable = false,
  ) {
    this.folder = clusterOf(dataFolder);
    this.logFile = path.join(dataFolder, "postgres.log");
    this.account = findAccount(this.folder);
    this.binaries = findBinaries(dataFolder, this.account);
  }

  /** Builds the cluster beside its place and then moves it in, so that a crash leaves no half of one. */
  async createIfMissing(password: string): Promise<void> {
    if (fs.existsSync(this.folder)) return;
    this.removeAbandonedDrafts();
    const draft = `${this.folder}-draft-${process.pid}`;
    const passwordFile = `${draft}.password`;
    try {
      fs.mkdirSync(draft, { mode: 0o700 });
      fs.writeFileSync(passwordFile, password, { mode: 0o600 });
      const flags = [...INITDB_FLAGS, ...(this.disposable ? ["--no-sync"] : [])];
      const initdb = this.run("initdb", { "--pgdata": draft, "--pwfile": passwordFile }, flags);
      const [status] = await once(initdb, "exit");
      if (status !== 0) throw new Error(`The database could not be created. ${this.explainFailure()}`);
      const tuning = Object.entries(TUNING).map(([name, value]) => `${name} = '${value}'\n`);
      fs.appendFileSync(path.join(draft, "postgresql.conf"), tuning.join(""), { flush: true });
      fs.renameSync(draft, this.folder);
    } catch (error) {
      // Another process may have finished its own draft first.
      if (!fs.existsSync(this.folder)) throw error;
    } finally {
      for (const leftover of [draft, passwordFile]) fs.rmSync(leftover, { recursive: true, force: true });
    }
  }

  /** The server that is running on this folder, whoever started it. */
  findServer(): { pid: number; port: number } | undefined {
    const lines = this.readLockFile();
    const [pid, port] = [Number(lines[0]), Number(lines[3])];
    const name = pid > 0 ? readProcess(pid)?.name : undefined;
    return name === "postgres" || name === "" ? { pid, port } : undefined;
  }

  startServer(port: number): ChildProcess {
    // PostgreSQL would take a zombie, or a process that was given the old number, for a live server.
    if (this.readLockFile().length > 1 && !this.findServer()) fs.rmSync(this.lockFile, { force: true });
    const settings = { ...SERVER_SETTINGS, port, ...(this.disposable && { fsync: "off" }) };
    const flags = Object.entries(settings).flatMap(([name, value]) => ["-c", `${name}=${value}`]);
    const server = this.run("postgres", { "-D": this.folder }, flags);
    server.unref();
    return server;
  }

  async stopServer(): Promise<void> {
    const pid = this.findServer()?.pid;
    if (!pid) return;
    // SIGINT is PostgreSQL's fast shutdown. pg_ctl can deliver it on Windows too.
    spawnSync(path.join(this.binaries, "pg_ctl"), ["kill", "INT", String(pid)], {
      ...this.account,
      cwd: "/",
    });
    while (this.findServer()?.pid === pid) await sleep(25);
  }

  /** Why the last program failed, from the state of the disk or else from the end of the log. */
  explainFailure(): string {
    const log = fs.readFileSync(this.logFile, "utf8").trim().split("\n").slice(-4).join("\n");
    if (isDiskFull(this.dataFolder) || log.includes("No space left on device")) {
      return `The disk that holds ${this.dataFolder} is full. Free some space there; nothing that was saved is lost.`;
    }
    return `${this.logFile} ends:\n${log}`;
  }

  private get lockFile(): string {
    return path.join(this.folder, "postmaster.pid");
  }

  private readLockFile(): string[] {
    try {
      return fs.readFileSync(this.lockFile, "utf8").split("\n");
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return [];
      throw error;
    }
  }

  private removeAbandonedDrafts(): void {
    for (const name of fs.readdirSync(this.dataFolder)) {
      const pid = Number(/^postgres-draft-(\d+)/.exec(name)?.[1]);
      if (pid === process.pid || (pid > 0 && !readProcess(pid))) {
        fs.rmSync(path.join(this.dataFolder, name), { recursive: true, force: true, maxRetries: 5 });
      }
    }
  }

  /**
   * A lent account may be unable to enter the folders above the data, such as root's home. So on Linux the
   * paths are opened here and named by descriptor, which reaches them without loosening any permission.
   */
  private run(program: string, paths: Record<string, string>, flags: string[]): ChildProcess {
    const byDescriptor = this.account !== undefined && process.platform === "linux";
    const logSize = fs.statSync(this.logFile, { throwIfNoEntry: false })?.size ?? 0;
    const log = fs.openSync(this.logFile, logSize > MOST_LOG_BYTES ? "w" : "a", 0o600);
    const descriptors: number[] = [];
    try {
      const pathFlags = Object.entries(paths).flatMap(([flag, target], index) => {
        handOver(target, this.account);
        if (!byDescriptor) return [flag, target];
        descriptors.push(fs.openSync(target, "r"));
        return [flag, `/proc/self/fd/${3 + index}`];
      });
      return spawn(path.join(this.binaries, program), [...pathFlags, ...flags], {
        ...this.account,
        cwd: "/",
        env: { ...process.env, LC_ALL: "C" },
        stdio: ["ignore", log, log, ...descriptors],
        // Ctrl-C must not reach the server before the processes that use it have stopped.
        detached: !this.disposable,
        windowsHide: true,
      });
    } finally {
      for (const descriptor of [log, ...descriptors]) fs.closeSync(descriptor);
    }
  }
}
