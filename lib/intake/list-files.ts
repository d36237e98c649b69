import { readdir, realpath, stat } from "node:fs/promises";
import path from "node:path";
import { byName } from "./strings";
import type { UploadFile } from "./types";

async function walk(folder: string, prefix: string, files: UploadFile[]): Promise<void> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const file = { path: path.join(folder, entry.name), name: prefix + entry.name };
    if (entry.isDirectory()) await walk(file.path, `${file.name}/`, files);
    else files.push(file);
  }
}

/** A file, or everything below a folder, as an upload. Links below it are listed and never followed. */
export async function listFiles(fileOrFolder: string): Promise<UploadFile[]> {
  const root = path.resolve(fileOrFolder);
  const stats = await stat(root).catch((error: NodeJS.ErrnoException) => {
    throw error.code === "ENOENT" ? new Error(`There is no file or folder at ${root}.`) : error;
  });
  if (stats.isFile()) {
    return [{ path: await realpath(root), name: path.basename(root), folder: path.dirname(root) }];
  }
  if (!stats.isDirectory()) throw new Error(`${root} is not a file or a folder. Save it to a file first.`);
  const files: UploadFile[] = [];
  await walk(root, "", files);
  return files.sort(byName);
}
