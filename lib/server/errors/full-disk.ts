import { statfsSync } from "node:fs";

/** PostgreSQL stops when it cannot add a 16 MB file to its log. */
const LEAST_BYTES = 20_000_000;

export function isDiskFull(folder: string): boolean {
  try {
    const { bavail, bsize } = statfsSync(folder);
    return bavail * bsize < LEAST_BYTES;
  } catch {
    return false;
  }
}

/** An embedded database that is away cannot say why. The launcher names its folder, so the disk can be asked. */
export function isEmbeddedDiskFull(): boolean {
  const folder = process.env.TALLYMARK_EMBEDDED_FOLDER;
  return folder !== undefined && isDiskFull(folder);
}
