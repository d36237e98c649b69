import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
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
  const superuserUrl = `postgresql://postgres@127.0.0.1:${port}/postgres`;
  await query(superuserUrl, "CREATE ROLE firm LOGIN");
  await query(superuserUrl, "CREATE DATABASE tallymark OWNER firm");

  /** As the server that a failover first leads to: it answers, but takes no writes until it is promoted. */
  function demote() {
    run("pg_ctl", "-m", "fast", "stop");
    writeFileSync(path.join(cluster, "standby.signal"), "");
    start();
  }
  const promote = () => void run("pg_ctl", "promote");

  function dispose() {
    if (existsSync(path.join(cluster, "postmaster.pid"))) stop();
    rmSync(folder, { recursive: true });
  }
  const url = `postgresql://firm@127.0.0.1:${port}/tallymark`;
  return { url, superuserUrl, cluster, start, stop, demote, promote, dispose };
}
