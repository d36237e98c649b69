// Installs the committed code as a user would, with the npm and the Node.js on the PATH, and does the main job.
// Usage: npm run test:install -- [tarball] [git] [FILE.tgz]
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  chmodSync,
  chownSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { packagePath } from "@/lib/installation";
import type { DocumentPage } from "@/lib/server/documents/search-documents";
import type { ImportView } from "@/lib/server/imports/get-import";
import type { CountOverview } from "@/lib/server/counts/schemas";
import { SOFTWARE_VERSION } from "@/lib/version";
import { ApiClient } from "@/test/api-client";
import { emailOf, pdfOf } from "@/test/builders/natives";
import { scanOf } from "@/test/builders/scans";
import { REVISED_CONTRACT, wordFileOf } from "@/test/builders/viewable";
import {
  cleanEnvironment,
  makeTemporaryFolder,
  type ProcessOptions,
  TallymarkProcess,
  waitFor,
} from "@/test/tallymark-process";

const NOBODY = { uid: 65534, gid: 65534 };
const DEMO_PATIENCE_MS = 600_000;
const MOST_MEGABYTES = 600;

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

/** Each reader has libraries of its own, which an install may lack or have bundled. */
async function checkImport(api: ApiClient): Promise<void> {
  const { id: matterId } = await api.post("/matters", { name: "Formats" });
  const files = Object.entries({
    "note.pdf": await pdfOf("A note on the pipeline."),
    "mail.eml": Buffer.from(emailOf("Bids", "The bids are in.")),
    "contract.docx": await wordFileOf(REVISED_CONTRACT),
    "scan.png": await scanOf("The turbine was delivered late."),
    "mailbox.pst": readFileSync(packagePath("node_modules/pst-extractor/example/testdata/enron.pst")),
  });
  const listed = files.map(([name, bytes]) => ({ name, size: bytes.length }));
  const { id } = await api.post(`/matters/${matterId}/imports`, { name: "Samples", files: listed });
  await api.upload(id, Buffer.concat(files.map(([, bytes]) => bytes)));
  await api.post(`/imports/${id}/start`);
  const read = (): Promise<ImportView> => api.get(`/imports/${id}`);
  await waitFor("the import", async () => (await read()).finishedAt);
  const { status, refused, loaded } = await read();
  assert.deepEqual({ status, refused }, { status: "done", refused: 0 });
  assert.ok(loaded > files.length);
  await checkViewerAndOcr(api, matterId);
}

/** Both run in processes of their own, on files that the build packs. */
async function checkViewerAndOcr(api: ApiClient, matterId: string): Promise<void> {
  const documents = `/matters/${matterId}/documents`;
  const find = async (query: string): Promise<DocumentPage["documents"][number] | undefined> =>
    (await api.post<DocumentPage>(`${documents}/search`, { query })).documents[0];
  const { view } = await api.get<{ view: { kind: string } }>(
    `${documents}/${(await find("gladly"))?.id}/view`,
  );
  assert.equal(view.kind, "rich");
  assert.equal((await fetch(`${api.urls[0]}/api/viewer/pdf-worker.js`)).status, 200);
  await waitFor("OCR", () => find('"turbine was delivered late"'));
}

async function runDemo(api: ApiClient, folder: string): Promise<string> {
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
  const bundle = await api.send("GET", `/counts/${id}/bundle.zip`);
  writeFileSync(path.join(folder, "bundle.zip"), Buffer.from(await bundle.arrayBuffer()));
  run(folder, "npx", "tallymark", "verify", "bundle.zip", "--demo-documents");
  return `estimate ${Math.round(count.result!.estimate)}, true count ${demo?.trueCount}`;
}

/** As deploy/tallymark.service would, with this folder standing for the machine's. */
function describeService(folder: string): ProcessOptions {
  const unit = readFileSync(path.join(folder, "node_modules/tallymark/deploy/tallymark.service"), "utf8");
  const state = path.join(folder, "state");
  const setting = (name: string): string =>
    new RegExp(`^${name}=(.*)`, "m")
      .exec(unit)![1]
      .replace("/opt/tallymark", folder)
      .replace("/var/lib/tallymark", state);
  mkdirSync(state, { mode: 0o700 });
  chownSync(state, NOBODY.uid, NOBODY.gid);
  const [program, ...args] = setting("ExecStart").split(" ");
  const env = { ...Object.fromEntries([setting("Environment").split("=")]), HOME: state, TALLYMARK_OCR: "" };
  return { program: [program], args, env, spawn: { cwd: setting("WorkingDirectory"), ...NOBODY } };
}

async function check(source: string, { asService = false } = {}): Promise<void> {
  const folder = mkdtempSync(path.join(work, "install-"));
  // Without one, npm would install into the nearest folder above that has one.
  writeFileSync(path.join(folder, "package.json"), "{}");
  const flags = source.startsWith("git+") ? ["--allow-git=all"] : [];
  run(folder, "npm", "install", "--prefer-offline", ...flags, source);
  assert.equal(run(folder, "npx", "tallymark", "--version").trim(), SOFTWARE_VERSION);
  const megabytes = Math.round((1024 * parseInt(run(folder, "du", "-sk", "node_modules"))) / 1e6);
  const [node, npm] = ["node", "npm"].map((tool) => run(folder, tool, "--version").trim());
  console.log(`Installed with Node.js ${node} and npm ${npm}: ${megabytes} MB on disk.`);

  if (asService) chmodSync(folder, 0o755);
  const byHand = {
    program: ["npx", "tallymark"],
    args: [],
    env: { TALLYMARK_DATA_DIR: "", TALLYMARK_OCR: "" },
    spawn: { cwd: folder },
  };
  const server = new TallymarkProcess({
    ...(asService ? describeService(folder) : byHand),
    dataFolder: folder,
    echo: true,
  });
  try {
    const api = await ApiClient.setUp((await server.start()).setupUrl);
    await checkImport(api);
    console.log(`The demo ran and verified from ${source}: ${await runDemo(api, folder)}`);
  } finally {
    await server.stop();
  }
  if (asService) assert.equal(server.child.exitCode, 0);
  assert.ok(megabytes < MOST_MEGABYTES, `An install must stay under ${MOST_MEGABYTES} MB.`);
}

function pack(): string {
  run(work, "git", "clone", "--quiet", packagePath(), "source");
  run(path.join(work, "source"), "npm", "pack", "--silent", "--pack-destination", work);
  // Nothing may lean on the folder that the package was built in.
  rmSync(path.join(work, "source"), { recursive: true });
  return path.join(
    work,
    readdirSync(work).find((name) => name.endsWith(".tgz"))!,
  );
}

const work = makeTemporaryFolder();
chmodSync(work, 0o755);
try {
  for (const source of process.argv.length > 2 ? process.argv.slice(2) : ["tarball", "git"]) {
    // Root tries both hard cases: an ordinary user with a read-only install, and itself below a private folder.
    if (source === "git") {
      const commit = run(packagePath(), "git", "rev-parse", "HEAD").trim();
      await check(`git+${pathToFileURL(packagePath()).href}#${commit}`);
    } else {
      const tarball = source === "tarball" ? pack() : path.resolve(source);
      await check(tarball, { asService: process.getuid?.() === 0 });
    }
  }
} finally {
  rmSync(work, { recursive: true, force: true });
}
