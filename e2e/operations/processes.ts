import { readdirSync, readFileSync } from "node:fs";
import { readProcess } from "@/lib/cli/process-table";
import { type TallymarkProcess, waitFor } from "@/test/tallymark-process";

/** The live processes below this one, with their titles. Linux only. */
export function listDescendants(parent: number): { pid: number; title: string }[] {
  const table = readdirSync("/proc")
    .map(Number)
    .filter((pid) => pid > 0)
    .map((pid) => ({ pid, parent: readProcess(pid)?.parent }));
  const below = (pid: number): number[] =>
    table.filter((entry) => entry.parent === pid).flatMap((entry) => [entry.pid, ...below(entry.pid)]);
  return below(parent).map((pid) => ({ pid, title: readTitle(pid) }));
}

function readTitle(pid: number) {
  try {
    return readFileSync(`/proc/${pid}/cmdline`, "utf8");
  } catch {
    return "";
  }
}

export async function waitUntilGone(pids: number[]) {
  await waitFor(`processes ${pids} to end`, () => pids.every((pid) => !readProcess(pid)), 30_000);
}

export async function waitUntilHealthy(url: string) {
  await waitFor(`${url} to be healthy`, async () => (await fetch(`${url}/api/health`)).ok);
}

/** A server's processes. Its PostgreSQL is not below it, since pg_ctl has let go of it. */
export function listFamily({ child, postgresPid }: TallymarkProcess) {
  const postgres = [{ pid: postgresPid, title: readTitle(postgresPid) }, ...listDescendants(postgresPid)];
  return [...listDescendants(child.pid!), ...postgres];
}
