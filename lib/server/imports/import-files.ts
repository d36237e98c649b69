import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { lstat } from "node:fs/promises";
import type { UploadFile } from "@/lib/intake/types";
import type { ImportView } from "./get-import";
import { type DirectImport, loadDirectly } from "./load-directly";
import { loadFiles } from "./load-files";

interface ImportFilesOptions extends Omit<DirectImport, "sources"> {
  files: UploadFile[];
}

type Source = NonNullable<DirectImport["sources"]>[number];

/** A link, a pipe or a file that cannot be opened has no hash; reading reports it as an exception. */
async function hashFile({ path: file, name }: UploadFile): Promise<Source> {
  try {
    const stats = await lstat(file);
    if (!stats.isFile()) return { name, size: 0, sha256: null };
    const hash = createHash("sha256");
    for await (const bytes of createReadStream(file, { highWaterMark: 1024 * 1024 }))
      hash.update(bytes as Buffer);
    return { name, size: stats.size, sha256: hash.digest("hex") };
  } catch {
    return { name, size: 0, sha256: null };
  }
}

/** Imports files of this machine where they lie, without an upload. */
export async function importFiles({
  files,
  options = {},
  ...direct
}: ImportFilesOptions): Promise<ImportView> {
  const sources: Source[] = [];
  for (const file of files) {
    direct.signal?.throwIfAborted();
    sources.push(await hashFile(file));
  }
  return loadDirectly({ ...direct, sources, options }, (connection, running) =>
    loadFiles(connection, running, { ...direct, open: async () => ({ files, options }) }),
  );
}
