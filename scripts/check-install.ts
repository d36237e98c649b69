// Installs the committed code as a user would, from a tarball and from a git URL, and runs the demo in each.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chmodSync, chownSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { packagePath } from "@/lib/installation";
import type { CountOverview } from "@/lib/server/counts/schemas";
import { SOFTWARE_VERSION } from "@/lib/version";
import { ApiClient } from "@/test/api-client";
import { cleanEnvironment, makeTemporaryFolder, TallymarkProcess, waitFor } from "@/test/tallymark-process";

const NOBODY = { uid: 65534, gid: 65534 };
const DEMO_PATIENCE_MS = 600_000;

function run(cwd: string, program: string, ...args: string[]): string {
  console.log(`$ ${program} ${args.join(" ")}`);
  // npm's variables describe this checkout, and would mislead the npm that is run here.
  const env = cleanEnvironment();
  for (const name of Object.keys(env)) if (/^npm_(package|command|config_local)/.test(name)) delete env[name];
  return execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

/** The page must come, and every script and style sheet that it names. */
async function checkPage(api: ApiClient, page: string): Promise<void> {
  const response = await fetch(api.urls[0] + page, { headers: api.headers, redirect: "manual" });
  assert.equal(response.status, 200, page);
  const assets = new Set((await response.text()).match(/\/_next\/static\/[^"\\]+/g));
  assert.ok(assets.size > 0, `${page} names no assets`);
  for (const asset of assets) assert.equal((await fetch(api.urls[0] + asset)).status, 200, asset);
}

async function runDemo(server: TallymarkProcess): Promise<string> {
  const api = await ApiClient.setUp(server.setupUrl);
  await checkPage(api, "/");
  const matter = await api.post("/demo");
  const listCounts = (): Promise<{ counts: { id: string }[] }> => api.get(`/matters/${matter.id}/counts`);
  const { id } = await waitFor(
    "the demo's count",
    async () => (await listCounts()).counts[0],
    DEMO_PATIENCE_MS,
  );
  await api.send("PUT", `/counts/${id}/simulation`, { simulating: true });
  const readOverview = (): Promise<CountOverview> => api.get(`/counts/${id}/overview`);
  await waitFor("the simulated reviewer", async () => (await readOverview()).canFinish, DEMO_PATIENCE_MS);
  await api.post(`/counts/${id}/finish`);

  const { count, demo } = await readOverview();
  assert.equal(count.populationSize, 6046);
  await checkPage(api, `/counts/${id}`);
  assert.match(await (await api.send("GET", `/counts/${id}/report.pdf`)).text(), /^%PDF/);
  return `estimate ${Math.round(count.result!.estimate)}, true count ${demo?.trueCount}`;
}

async function check(source: string, folder: string, account?: typeof NOBODY): Promise<void> {
  mkdirSync(folder, { mode: account ? 0o755 : 0o700 });
  // Without one, npm would install into the nearest folder above that has one.
  writeFileSync(path.join(folder, "package.json"), "{}");
  run(folder, "npm", "install", "--prefer-offline", source);
  assert.equal(run(folder, "npx", "tallymark", "--version").trim(), SOFTWARE_VERSION);
  if (account) chownSync(folder, account.uid, account.gid);

  const server = new TallymarkProcess({
    program: ["npx", "tallymark"],
    args: [],
    dataFolder: path.join(folder, ".tallymark"),
    env: { TALLYMARK_DATA_DIR: "", HOME: folder, npm_config_cache: path.join(folder, ".npm") },
    spawn: { cwd: folder, ...account },
    echo: true,
  });
  try {
    console.log(`The demo ran from ${source}: ${await runDemo(await server.start())}`);
  } finally {
    await server.stop();
  }
}

const work = makeTemporaryFolder();
chmodSync(work, 0o755);
try {
  run(work, "git", "clone", "--quiet", packagePath(), "source");
  run(path.join(work, "source"), "npm", "pack", "--silent", "--pack-destination", work);
  // Nothing may lean on the folder that the package was built in.
  rmSync(path.join(work, "source"), { recursive: true });
  const tarball = readdirSync(work).find((name) => name.endsWith(".tgz"))!;
  // Root tries both hard cases: an ordinary user with a read-only install, and itself below a private folder.
  await check(
    path.join(work, tarball),
    path.join(work, "from-tarball"),
    process.getuid?.() === 0 ? NOBODY : undefined,
  );
  await check(
    `git+${pathToFileURL(packagePath()).href}#${run(packagePath(), "git", "rev-parse", "HEAD").trim()}`,
    path.join(work, "from-git"),
  );
} finally {
  rmSync(work, { recursive: true, force: true });
}
