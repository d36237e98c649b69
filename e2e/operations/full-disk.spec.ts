import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { linkSync, rmdirSync, rmSync, statfsSync, writeFileSync } from "node:fs";
import path from "node:path";
import { ApiClient } from "@/test/api-client";
import { makeTemporaryFolder, TallymarkProcess } from "@/test/tallymark-process";
import { expect, SLOW, test } from "../support/fixtures";
import { waitUntilGone } from "./processes";
import { Team } from "./team";

let disk: string;
let server: TallymarkProcess | undefined;

test.beforeEach(() => {
  disk = makeTemporaryFolder();
  const isMounted = spawnSync("mount", ["-t", "tmpfs", "-o", "size=200m", "tmpfs", disk]).status === 0;
  test.skip(!isMounted, "It needs the right to mount a small disk of its own.");
});

test.afterEach(async () => {
  await server?.stop();
  spawnSync("umount", ["--lazy", disk]);
  rmdirSync(disk);
});

function fillDisk() {
  const { bavail, bsize } = statfsSync(disk);
  const ballast = path.join(disk, "ballast");
  expect(() => writeFileSync(ballast, Buffer.alloc(bavail * bsize + 10_000_000))).toThrow(/ENOSPC/);
  return () => rmSync(ballast);
}

test("a full disk is named as the cause, and work goes on once there is room", SLOW, async () => {
  const dataFolder = path.join(disk, "data");
  server = await new TallymarkProcess({ dataFolder }).start();
  const team = await Team.gather(await ApiClient.setUp(server.setupUrl), []);
  const bytes = randomBytes(1_000_000);
  const files = [{ name: "large.csv", size: bytes.length }];
  const { id } = await team.manager.post(`/matters/${team.matterId}/imports`, { name: "Large", files });

  const freeDisk = fillDisk();
  const refused = await team.manager.sendOnce("PUT", `/imports/${id}/upload?offset=0`, bytes);
  expect(refused.status).toBe(507);
  expect(await refused.text()).toContain("disk is full");
  const backup = await new TallymarkProcess({
    args: ["backup", path.join(disk, "backup.zip")],
    dataFolder,
  }).run();
  expect(backup).toEqual({ status: 1, output: expect.stringMatching(/disk is full/) });
  const start = await new TallymarkProcess({ dataFolder: path.join(disk, "another") }).run();
  expect(start).toEqual({ status: 1, output: expect.stringMatching(/disk .*is full/) });

  await test.step("also when it keeps PostgreSQL from starting again", async () => {
    const { postgresPid } = server!;
    // Its lock file is the first thing that it writes, so the room that the old one leaves is taken.
    linkSync(path.join(dataFolder, "postgres", "postmaster.pid"), path.join(disk, "old.pid"));
    process.kill(postgresPid, "SIGKILL");
    await waitUntilGone([postgresPid]);
    await expect
      .poll(async () => (await fetch(`${server!.url}/api/health`)).text())
      .toContain("disk is full");
  });

  freeDisk();
  await team.importDocuments(100);
});
