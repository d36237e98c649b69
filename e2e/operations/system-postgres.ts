import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { findAccount, handOver } from "@/lib/cli/embedded/account";
import { findBinaries } from "@/lib/cli/embedded/binaries";
import { probePort } from "@/lib/cli/ports";
import { makeTemporaryFolder } from "@/test/tallymark-process";
import { query } from "./team";

const DEBIAN = "/usr/lib/postgresql";

function findDebianBinaries() {
  return (existsSync(DEBIAN) ? readdirSync(DEBIAN) : [])
    .map((version) => path.join(DEBIAN, version, "bin"))
    .find((folder) => existsSync(path.join(folder, "initdb")));
}

/**
 * A PostgreSQL that Tallymark does not manage, with a database whose owner is no superuser. It is Debian's
 * where that is installed, as .ci/run makes sure; elsewhere the embedded binaries stand in.
 */
export async function startSystemPostgres() {
  const folder = makeTemporaryFolder();
  const cluster = path.join(folder, "cluster");
  const account = findAccount(cluster);
  handOver(folder, account);
  const binaries = findDebianBinaries() ?? findBinaries(folder, account);
  const run = (program: string, ...args: string[]) =>
    execFileSync(path.join(binaries, program), ["-D", cluster, ...args], { ...account, cwd: "/" });

  const port = await probePort();
  const settings = `-p ${port} -h 127.0.0.1 -k '' -c fsync=off -c timezone=America/Chicago`;
  const start = () => void run("pg_ctl", "-l", path.join(folder, "log"), "-o", settings, "start");
  const stop = () => void run("pg_ctl", "-m", "immediate", "stop");
  run("initdb", "--username=postgres", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync");
  start();
  const superuser = `postgresql://postgres@127.0.0.1:${port}/postgres`;
  await query(superuser, "CREATE ROLE firm LOGIN");
  await query(superuser, "CREATE DATABASE tallymark OWNER firm");

  function dispose() {
    if (existsSync(path.join(cluster, "postmaster.pid"))) stop();
    rmSync(folder, { recursive: true });
  }
  return { url: `postgresql://firm@127.0.0.1:${port}/tallymark`, start, stop, dispose };
}
