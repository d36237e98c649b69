import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { findAccount, handOver } from "@/lib/cli/embedded/account";
import { probePort } from "@/lib/cli/ports";
import { makeTemporaryFolder, waitFor } from "@/test/tallymark-process";
import { query } from "./team";

export const PGBOUNCER = "/usr/sbin/pgbouncer";

/** Debian's PgBouncer on loopback, set as docs/operations.md says, but quicker to give up and to try again. */
export async function startPgBouncer(databaseUrl: string) {
  const folder = makeTemporaryFolder();
  const url = new URL(databaseUrl);
  const port = await probePort();
  const settings = [
    "[databases]",
    `* = host=${url.hostname} port=${url.port}`,
    "[pgbouncer]",
    `listen_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =`,
    `auth_type = trust\nauth_file = ${folder}/users.txt`,
    "pool_mode = session\ndefault_pool_size = 90",
    "server_login_retry = 1\nquery_wait_timeout = 3",
  ];
  writeFileSync(path.join(folder, "pgbouncer.ini"), `${settings.join("\n")}\n`);
  writeFileSync(path.join(folder, "users.txt"), `"${url.username}" ""\n`);
  const account = findAccount(folder);
  handOver(folder, account);
  const child = spawn(PGBOUNCER, ["pgbouncer.ini"], { ...account, cwd: folder, stdio: "ignore" });
  const ended = once(child, "exit");
  url.port = String(port);
  await waitFor("PgBouncer", () => query(url.href, "SELECT"), 20_000);

  async function dispose() {
    child.kill("SIGKILL");
    await ended;
    rmSync(folder, { recursive: true });
  }
  return { url: url.href, dispose };
}
