import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { makeTemporaryFolder } from "@/test/tallymark-process";
import { watchFolders } from "./watch-folders";

test("a file is still watched after an editor has replaced it, and so is a new folder", async () => {
  const folder = makeTemporaryFolder();
  const onChange = vi.fn();
  writeFileSync(`${folder}/route.ts`, "first");
  watchFolders([folder], onChange);
  const changes = [
    () => writeFileSync(`${folder}/draft`, "second"),
    () => renameSync(`${folder}/draft`, `${folder}/route.ts`),
    () => writeFileSync(`${folder}/route.ts`, "third"),
    () => mkdirSync(`${folder}/new/deep`, { recursive: true }),
    () => writeFileSync(`${folder}/new/deep/task.ts`, "first"),
  ];
  for (const change of changes) {
    onChange.mockClear();
    change();
    await expect.poll(() => onChange.mock.calls.length, { timeout: 10_000 }).toBeGreaterThan(0);
    await sleep(50);
  }
  rmSync(folder, { recursive: true });
});
