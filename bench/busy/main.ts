import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Command } from "commander";
import type { CountSummary } from "@/lib/server/counts/schemas";
import type { ImportView } from "@/lib/server/imports/get-import";
import { ApiClient } from "@/test/api-client";
import { makeTemporaryFolder, TallymarkProcess } from "@/test/tallymark-process";
import { type Collection, writeCollection } from "../scale/collection";
import { readPassages } from "../scale/passages";
import { timeSeconds } from "../scale/timing";

const LOOPS = 4;
/** A step that takes longer has failed, and the loops then end by themselves. */
const PATIENCE_MS = 240_000;
/** As the pages poll. */
const POLL_MS = 500;

async function until(what: string, check: () => Promise<boolean>): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await check())) {
    if (Date.now() > deadline) throw new Error(`${what} took over ${PATIENCE_MS / 1000} s.`);
    await sleep(POLL_MS);
  }
}

/** Linux shares the processor between sessions first, so loops that are apart take more of it. */
async function besideLoops(work: () => Promise<number>, { apart }: { apart: boolean }): Promise<number> {
  const loop = `for (const end = Date.now() + ${PATIENCE_MS}; Date.now() < end && process.ppid === ${process.pid}; ) for (let i = 0; i < 1e7; i++);`;
  const loops = Array.from({ length: LOOPS }, () =>
    spawn(process.execPath, ["-e", loop], { detached: apart, stdio: "ignore" }),
  );
  const ended = loops.map((child) => once(child, "exit"));
  try {
    return await work();
  } finally {
    for (const child of loops) child.kill();
    await Promise.all(ended);
  }
}

/** Uploads the collection to a new matter, and gives the work of importing it. */
async function prepareImport(api: ApiClient, { file }: Collection): Promise<() => Promise<void>> {
  const { id: matterId } = await api.post("/matters", { name: "Busy" });
  const bytes = readFileSync(file);
  const files = [{ name: "collection.jsonl", size: bytes.length }];
  const { id } = await api.post(`/matters/${matterId}/imports`, { name: "Collection", files });
  await api.upload(id, bytes);
  return async () => {
    await api.post(`/imports/${id}/start`);
    await until("The import", async () => {
      const { status, error } = await api.get<ImportView>(`/imports/${id}`);
      if (status === "failed") throw new Error(`The import failed: ${error}`);
      return status === "done";
    });
  };
}

/** Until its count has drawn a first round. */
async function openDemo(api: ApiClient): Promise<void> {
  const { id } = await api.post("/demo");
  await until("The demo", async () => {
    const { counts } = await api.get<{ counts: CountSummary[] }>(`/matters/${id}/counts`);
    return counts[0]?.progress.drawn > 0;
  });
}

async function printRow(what: string, prepare: () => Promise<() => Promise<void>>): Promise<void> {
  const idle = await timeSeconds(await prepare());
  const cells = [what, `${idle.toFixed(1)} s`];
  for (const apart of [false, true]) {
    const work = await prepare();
    const busy = await besideLoops(() => timeSeconds(work), { apart });
    cells.push(`${busy.toFixed(1)} s, ${(busy / idle).toFixed(1)}×`);
  }
  console.log(`| ${cells.join(" | ")} |`);
}

async function run(corpora: string, { size }: { size: number }): Promise<void> {
  const load = os.loadavg()[0].toFixed(1);
  const folder = makeTemporaryFolder();
  const server = new TallymarkProcess({ echo: true });
  try {
    const file = path.join(folder, "collection.jsonl");
    const collection = await writeCollection(await readPassages(corpora), size, file);
    const api = await ApiClient.setUp((await server.start()).setupUrl);
    console.log(
      `${os.availableParallelism()} cores of ${os.cpus()[0].model}; load average ${load} at the start.`,
    );
    console.log(
      "Targets: the demo within 20 s when idle, and an import at most 4.0× as long beside the loops.\n",
    );
    console.log(`| What | Idle | Beside ${LOOPS} busy loops | With each loop in a session of its own |`);
    console.log("| --- | --- | --- | --- |");
    // The demo comes first, on a server that has just started, as a newcomer meets it.
    await printRow("Open the demo", async () => () => openDemo(api));
    await printRow(`Import ${size.toLocaleString("en-US")} documents`, () => prepareImport(api, collection));
  } finally {
    await server.dispose();
    rmSync(folder, { recursive: true });
  }
}

await new Command("npm run bench -- busy")
  .description("Time the demo and an import on an idle machine, and beside four programs that never rest.")
  .argument("<corpora>", "the folder of the labelled collections")
  .option("--size <number>", "the documents to import", Number, 100_000)
  .action(run)
  .parseAsync();
