import { spawnSync } from "node:child_process";
import { lchownSync, readdirSync, statSync } from "node:fs";
import path from "node:path";

export interface Account {
  uid: number;
  gid: number;
}

const CANDIDATES = ["tallymark", "postgres", "nobody"];

/** PostgreSQL refuses to run as root, so root lends it another account. Everyone else needs none. */
export function findAccount(cluster: string): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const owner = statSync(cluster, { throwIfNoEntry: false });
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  for (const name of CANDIDATES) {
    const [uid, gid] = ["-u", "-g"].map((flag) => Number(spawnSync("id", [flag, name]).stdout?.toString()));
    if (uid > 0) return { uid, gid };
  }
  throw new Error("PostgreSQL cannot run as root. Add an account for it: useradd --system tallymark");
}

/** Gives a file, or a folder with all in it, to the account. */
export function handOver(target: string, account: Account | undefined): void {
  const stats = statSync(target);
  if (!account || stats.uid === account.uid) return;
  const entries = stats.isDirectory() ? readdirSync(target, { recursive: true, encoding: "utf8" }) : [];
  for (const entry of [...entries, "."]) lchownSync(path.join(target, entry), account.uid, account.gid);
}
