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
import { isHeld, type LockFile, lockFileOf, readLockFile } from "./lock-file";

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
/** What pg_ctl adds to any failure would push its cause out of sight. */
const PG_CTL_NOISE = /^(pg_ctl: could not start server|Examine the log output)/;

/** The files and processes of the PostgreSQL server in a data folder. */
export class Cluster {
  private readonly folder: string;
  private readonly logFile: string;
  private readonly account: Account | undefined;
  private readonly binaries: string;

  /** A disposable cluster is for tests: it skips the flushes to disk. */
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
      const initdb = this.run("initdb", [draft, passwordFile], (file) => ["--pwfile", file, ...flags]);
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
  async findServer(): Promise<LockFile | undefined> {
    const lock = readLockFile(this.folder);
    return lock && (await isHeld(lock)) ? lock : undefined;
  }

  /**
   * Gives the pg_ctl that runs until the server is ready or has failed. On Windows only pg_ctl can start a server
   * from an elevated shell.
   */
  async startServer(port: number): Promise<ChildProcess> {
    // PostgreSQL would take a zombie, or a process that was given the old number, for a live server.
    const lock = readLockFile(this.folder);
    if (lock && !(await isHeld(lock))) fs.rmSync(lockFileOf(this.folder), { force: true });
    const settings = { ...SERVER_SETTINGS, port, ...(this.disposable && { fsync: "off" }) };
    const options = Object.entries(settings).map(([name, value]) => `-c ${name}=${value}`);
    const starter = this.run("pg_ctl", [this.folder], () => ["start", "--silent", "-o", options.join(" ")]);
    starter.unref();
    return starter;
  }

  async stopServer(): Promise<void> {
    const pid = (await this.findServer())?.pid;
    if (!pid) return;
    // SIGINT is PostgreSQL's fast shutdown. pg_ctl can deliver it on Windows too.
    spawnSync(path.join(this.binaries, "pg_ctl"), ["kill", "INT", String(pid)], {
      ...this.account,
      cwd: "/",
    });
    while ((await this.findServer())?.pid === pid) await sleep(25);
  }

  /** Why the last program failed, from the state of the disk or else from the end of the log. */
  explainFailure(): string {
    const log = fs
      .readFileSync(this.logFile, "utf8")
      .trim()
      .split("\n")
      .filter((line) => !PG_CTL_NOISE.test(line))
      .slice(-4)
      .join("\n");
    if (isDiskFull(this.dataFolder) || log.includes("No space left on device")) {
      return `The disk that holds ${this.dataFolder} is full. Free some space there; nothing that was saved is lost.`;
    }
    return `${this.logFile} ends:\n${log}`;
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
   * Runs a program on the cluster that is the first of `paths`; `flags` gets the names of the others.
   *
   * A lent account may be unable to enter the folders above the data, such as root's home. So on Linux the
   * paths are opened here and named by descriptor, which reaches them without loosening any permission.
   */
  private run(program: string, paths: string[], flags: (...names: string[]) => string[]): ChildProcess {
    const byDescriptor = this.account !== undefined && process.platform === "linux";
    const logSize = fs.statSync(this.logFile, { throwIfNoEntry: false })?.size ?? 0;
    const log = fs.openSync(this.logFile, logSize > MOST_LOG_BYTES ? "w" : "a", 0o600);
    const descriptors: number[] = [];
    try {
      const [cluster, ...names] = paths.map((target, index) => {
        handOver(target, this.account);
        if (!byDescriptor) return target;
        descriptors.push(fs.openSync(target, "r"));
        return `/proc/self/fd/${3 + index}`;
      });
      return spawn(path.join(this.binaries, program), flags(...names), {
        ...this.account,
        cwd: "/",
        // As a flag, the folder's name would pass through a shell.
        env: { ...process.env, LC_ALL: "C", PGDATA: cluster },
        stdio: ["ignore", log, log, ...descriptors],
        // Ctrl-C must not reach the server before the processes that use it have stopped.
        detached: true,
        windowsHide: true,
      });
    } finally {
      for (const descriptor of [log, ...descriptors]) fs.closeSync(descriptor);
    }
  }
}
