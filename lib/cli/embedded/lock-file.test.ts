import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { makeTemporaryFolder } from "@/test/tallymark-process";
import { clusterOf } from "./data-folder";
import { EmbeddedDatabase } from "./embedded-database";
import { isHeld, readLockFile } from "./lock-file";

/** As on Windows and macOS, when some process has the number. */
const nameless = () => ({ name: "" });

test("a server is told from another program with its number, also where processes have no names", async () => {
  // pg_ctl starts the server through a shell, which must not see the folder's name.
  const parent = makeTemporaryFolder();
  const folder = `${parent}/the firm's $HOME`;
  const database = await EmbeddedDatabase.open(folder, { disposable: true });
  const lock = readLockFile(clusterOf(folder))!;
  try {
    expect(lock).toMatchObject({ port: Number(new URL(database.url).port) });
    expect([await isHeld(lock), await isHeld(lock, nameless)]).toEqual([true, true]);
  } finally {
    await database.close();
    rmSync(parent, { recursive: true });
  }

  const reused = { ...lock, pid: process.pid, isReady: true };
  expect([await isHeld(lock), await isHeld(reused), await isHeld(reused, nameless)]).not.toContain(true);
  const starting = { ...reused, isReady: false };
  expect(await isHeld(starting, nameless)).toBe(true);
  expect(await isHeld({ ...starting, startedAt: 0 }, nameless)).toBe(false);
});
