import { once } from "node:events";
import fs from "node:fs";
import { connect } from "node:net";
import os from "node:os";
import path from "node:path";
import { readProcess } from "../process-table";

/** What a PostgreSQL server says of itself in postmaster.pid. A server that was killed leaves the file behind. */
export interface LockFile {
  pid: number;
  /** In seconds since 1970. */
  startedAt: number;
  /** Not a number until the server has written it. */
  port: number;
  isReady: boolean;
}

/** The time of the machine's start moves when its clock is set. */
const CLOCK_SLACK_SECONDS = 60;

export function lockFileOf(cluster: string): string {
  return path.join(cluster, "postmaster.pid");
}

export function readLockFile(cluster: string): LockFile | undefined {
  try {
    const lines = fs.readFileSync(lockFileOf(cluster), "utf8").split("\n");
    if (lines.length < 2) return undefined;
    const [pid, , startedAt, port] = lines.map(Number);
    return { pid, startedAt, port, isReady: lines[7]?.trim() === "ready" };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

async function refusesConnections(port: number): Promise<boolean> {
  const socket = connect(port, "127.0.0.1");
  try {
    await once(socket, "connect");
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ECONNREFUSED";
  } finally {
    socket.destroy();
  }
}

/** Whether the file's writer still runs, and not another program that has since been given its number. */
export async function isHeld(lock: LockFile, findProcess = readProcess): Promise<boolean> {
  const holder = lock.pid > 0 ? findProcess(lock.pid) : undefined;
  if (!holder) return false;
  if (holder.name) return holder.name === "postgres";
  // Where the system names no process: a server that is ready listens, and none is older than the machine's start.
  if (lock.port > 0 && !(await refusesConnections(lock.port))) return true;
  return !lock.isReady && lock.startedAt > Date.now() / 1000 - os.uptime() - CLOCK_SLACK_SECONDS;
}
