import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { rm } from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import type { UploadFile } from "@/lib/intake/types";

/** Long enough for someone to correct a preview without waiting for the files again. */
const KEEP_MILLISECONDS = 10 * 60 * 1000;
const PREFIX = `tallymark-import-${encodeURIComponent(os.hostname())}-`;
const REMOVAL = { recursive: true, force: true, maxRetries: 3 };

/** An upload's files in a private temporary folder. It is a cache: the database holds the upload. */
export interface Spool {
  folder: string;
  files: Promise<UploadFile[]>;
  release: (options: { keep: boolean }) => Promise<void>;
}

interface Entry extends Omit<Spool, "release"> {
  users: number;
  stop: AbortController;
  expiry?: NodeJS.Timeout;
}

const entries = new Map<string, Entry>();

function removeAtExit(): void {
  for (const { folder } of entries.values()) rmSync(folder, REMOVAL);
}

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

/** A worker that was killed could not clear up after itself. */
function removeAbandonedFolders(): void {
  for (const name of readdirSync(os.tmpdir())) {
    if (!name.startsWith(PREFIX) || !hasEnded(Number.parseInt(name.slice(PREFIX.length)))) continue;
    // It may be another user's.
    rm(path.join(os.tmpdir(), name), REMOVAL).catch(() => {});
  }
}

async function remove(importId: string, entry: Entry): Promise<void> {
  if (entries.get(importId) === entry) entries.delete(importId);
  clearTimeout(entry.expiry);
  entry.stop.abort();
  await entry.files.catch(() => {});
  await rm(entry.folder, REMOVAL);
}

/** Removes an import's spool, unless it is being read. */
export async function discardSpool(importId: string): Promise<void> {
  const entry = entries.get(importId);
  if (entry?.users === 0) await remove(importId, entry);
}

/** The spool that this process has of an import, or a new one that `fill` writes. */
export function shareSpool(
  importId: string,
  fill: (folder: string, signal: AbortSignal) => Promise<UploadFile[]>,
): Spool {
  function create(): Entry {
    removeAbandonedFolders();
    process.off("exit", removeAtExit).on("exit", removeAtExit);
    const folder = mkdtempSync(path.join(os.tmpdir(), `${PREFIX}${process.pid}-`));
    const stop = new AbortController();
    const created = { folder, stop, users: 0, files: fill(folder, stop.signal) };
    created.files.catch(() => remove(importId, created)).catch(() => {});
    entries.set(importId, created);
    return created;
  }
  const entry = entries.get(importId) ?? create();
  entry.users++;
  clearTimeout(entry.expiry);
  return {
    folder: entry.folder,
    files: entry.files,
    async release({ keep }) {
      if (--entry.users > 0) return;
      if (!keep) return remove(importId, entry);
      entry.expiry = setTimeout(() => remove(importId, entry).catch(() => {}), KEEP_MILLISECONDS).unref();
    },
  };
}
