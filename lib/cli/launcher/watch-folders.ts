import { type FSWatcher, readdirSync, statSync, watch } from "node:fs";
import path from "node:path";

/**
 * Tells of every change below these folders. On Linux, Node's own recursive watch follows files, and so loses
 * one that an editor or git has replaced.
 */
export function watchFolders(folders: string[], onChange: () => void): void {
  const watchers = new Map<string, FSWatcher>();
  function follow(folder: string): void {
    try {
      if (!statSync(folder).isDirectory()) return;
      watchers.get(folder)?.close();
      const watcher = watch(folder, { persistent: false }, (event, name) => {
        if (event === "rename" && name) follow(path.join(folder, name));
        onChange();
      });
      watchers.set(folder, watcher);
      watcher.on("error", () => watcher.close());
      for (const name of readdirSync(folder)) follow(path.join(folder, name));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    }
  }
  folders.forEach(follow);
}
