import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import path from "node:path";
import { probePort } from "@/lib/cli/ports";
import { readProcess } from "@/lib/cli/process-table";
import { findModules, packagePath } from "@/lib/installation";
import { withConnection } from "@/lib/server/db/sql/connect";
import { SOFTWARE_VERSION } from "@/lib/version";
import {
  makeTemporaryFolder,
  type ProcessOptions,
  TallymarkProcess,
  waitFor,
} from "@/test/tallymark-process";
import { expect, SLOW, test } from "../support/fixtures";
import { listFamily, waitUntilGone, waitUntilHealthy } from "./processes";

test.skip(process.platform !== "linux", "These tests read /proc.");

const NOBODY = { uid: 65534, gid: 65534 };

/** Like every temporary folder, it has mode 0700. */
let folder: string;
test.beforeEach(() => (folder = makeTemporaryFolder()));
test.afterEach(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));

const run = (options: ProcessOptions) => new TallymarkProcess({ dataFolder: folder, ...options }).run();
const query = (server: TallymarkProcess, sql: string) =>
  withConnection(server.databaseUrl, async (client) => (await client.query(sql)).rows);
const familyOf = (server: TallymarkProcess) => listFamily(server).map(({ pid }) => pid);

test("npm start works below a 0700 folder, on loopback only, and Ctrl-C stops everything", async ({
  startServer,
}) => {
  const dataFolder = path.join(folder, "with space", "data");
  const server = await startServer({
    program: ["npm"],
    dataFolder,
    spawn: { detached: true, cwd: packagePath() },
  });
  expect((await fetch(`${server.url}/api/health`)).status).toBe(200);
  expect((await fetch(server.setupUrl)).status).toBe(200);
  for (const name of [folder, dataFolder, path.join(dataFolder, "tallymark.json")]) {
    expect(statSync(name).mode & 0o077, name).toBe(0);
  }
  // A server on every address would hold these ports on 127.0.0.2 as well.
  for (const url of [server.url, server.databaseUrl]) await probePort(Number(new URL(url).port), "127.0.0.2");
  await expect(
    withConnection(server.databaseUrl.replace(/:\w+@/, ":wrong@"), async () => {}),
  ).rejects.toThrow(/password authentication failed/);

  const family = familyOf(server);
  expect(family.length).toBeGreaterThan(4);
  // A terminal sends Ctrl-C to the whole process group.
  process.kill(-server.child.pid!, "SIGINT");
  await waitUntilGone(family);
  await expect.poll(() => server.output).toContain("Tallymark has stopped.");
  expect(server.output).not.toMatch(/error|again/i);
});

test("starts again after kill -9, whatever was killed, with its data", SLOW, async ({ startServer }) => {
  const server = await startServer();
  await query(server, `INSERT INTO "Setting" VALUES ('kept', 'yes')`);

  await test.step("the launcher alone: its children end, and PostgreSQL is taken over", async () => {
    const { postgresPid } = server;
    await server.stop("SIGKILL");
    expect(readProcess(postgresPid)).toBeDefined();
    await server.start();
    expect(server.postgresPid).toBe(postgresPid);
  });

  await test.step("PostgreSQL alone: the launcher starts another", async () => {
    const { postgresPid } = server;
    process.kill(postgresPid, "SIGKILL");
    await waitUntilGone([postgresPid]);
    await waitFor("another PostgreSQL", () => server.postgresPid !== postgresPid);
    await waitUntilHealthy(server.url);
  });

  await test.step("everything, and the old process id now belongs to another program", async () => {
    const { postgresPid } = server;
    await server.stop("SIGKILL");
    process.kill(postgresPid, "SIGKILL");
    await waitUntilGone([postgresPid]);
    const lockFile = path.join(server.dataFolder, "postgres", "postmaster.pid");
    writeFileSync(lockFile, readFileSync(lockFile, "utf8").replace(/^\d+/, String(process.pid)));
    await server.start();
  });

  expect(await query(server, `SELECT value FROM "Setting" WHERE key = 'kept'`)).toEqual([{ value: "yes" }]);
  const { postgresPid } = server;
  await server.stop();
  expect(readProcess(postgresPid)).toBeUndefined();
});

test("kill -9 of npm alone stops everything", SLOW, async ({ startServer }) => {
  const server = await startServer({ program: ["npm"], spawn: { cwd: packagePath() } });
  const family = familyOf(server);
  await server.stop("SIGKILL");
  await waitUntilGone(family);
});

test("works as an ordinary user", SLOW, async ({ startServer }) => {
  test.skip(process.getuid?.() !== 0, "Every other test here already runs as one.");
  const canRead = spawnSync(process.execPath, [packagePath("bin/tallymark.js"), "-V"], NOBODY).status === 0;
  test.skip(!canRead, "Only root can read this checkout; `npm run test:install` covers the case.");
  chownSync(folder, NOBODY.uid, NOBODY.gid);
  const server = await startServer({ dataFolder: folder, spawn: NOBODY, env: { HOME: folder } });
  expect((await fetch(server.setupUrl)).status).toBe(200);
  await server.stop();
  expect(server.child.exitCode).toBe(0);
});

test("a busy port is named, before anything is created", async () => {
  const squatter = createServer().listen(0, "127.0.0.1");
  await once(squatter, "listening");
  const PORT = String((squatter.address() as AddressInfo).port);
  const { status, output } = await run({ args: [], env: { PORT } });
  squatter.close();
  expect(status).toBe(1);
  expect(output).toMatch(new RegExp(`^error: Port ${PORT} is already in use.*PORT=.*\n$`));
  expect(readdirSync(folder)).toEqual([]);
});

test("a data folder from a newer release is refused, untouched", async () => {
  const record = path.join(folder, "tallymark.json");
  writeFileSync(record, '{"version": "100.0.0", "somethingNew": true}');
  const snapshot = () => [readdirSync(folder), statSync(folder).mtimeMs, statSync(record).mtimeMs];
  const before = snapshot();
  const { status, output } = await run({});
  expect(status).toBe(1);
  expect(output).toMatch(/newer release, Tallymark 100\.0\.0.*Nothing was changed/);
  expect(snapshot()).toEqual(before);
});

test("a wrong setting is explained in one line, without the password", async () => {
  const port = await probePort();
  writeFileSync(path.join(folder, "file"), "");
  const cases: [Record<string, string>, RegExp][] = [
    [{ DATABASE_URL: `postgresql://me:s3cret@127.0.0.1:${port}/x` }, /Cannot connect to PostgreSQL at 127/],
    [{ DATABASE_URL: "file:./s3cret.db" }, /DATABASE_URL must look like/],
    [{ PORT: "eighty" }, /port must be a number/],
    [{ TALLYMARK_URL: "count.example.com" }, /TALLYMARK_URL must be/],
    [{ TALLYMARK_DATA_DIR: path.join(folder, "file") }, /data folder .* cannot be used/],
  ];
  for (const [env, message] of cases) {
    const { status, output } = await run({ env });
    expect(output).toMatch(message);
    expect(output).not.toMatch(/s3cret|\n./);
    expect(status).toBe(1);
  }
});

test("--help and --version work everywhere", SLOW, async () => {
  const commands = [...findModules("commands").keys()];
  const overview = (await run({ args: ["--help"] })).output;
  for (const args of [[], ...commands.map((name) => [name])]) {
    const [help, version] = await Promise.all(
      ["--help", "--version"].map((flag) => run({ args: [...args, flag] })),
    );
    expect(help).toEqual({ status: 0, output: expect.stringContaining(`Usage: tallymark ${args}`) });
    expect(version).toEqual({ status: 0, output: `${SOFTWARE_VERSION}\n` });
    expect(overview).toContain(`\n  ${args}`);
  }
  expect(await run({ args: ["bakcup"] })).toEqual({ status: 1, output: expect.stringContaining("backup?") });
});
