// Has a release store two counts of simulated reviews, and keeps its backup and its data folder for the tests.
// Usage: npm run keep-release -- CHECKOUT_OF_THE_RELEASE
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { brotliCompressSync, constants } from "node:zlib";
import { packagePath } from "@/lib/installation";
import type { ImportView } from "@/lib/server/imports/get-import";
import type { ReportSummary } from "@/lib/server/reports/schemas";
import type { Hand } from "@/lib/server/review/schemas";
import { ApiClient } from "@/test/api-client";
import { isOnTopic } from "@/test/builders/counts";
import { KEPT_DOCUMENTS, KEPT_RELEASES, type KeptRelease } from "@/test/kept-releases";
import { TallymarkProcess, waitFor } from "@/test/tallymark-process";

const program = [process.execPath, path.resolve(process.argv[2], "bin/tallymark.js")];
const server = await new TallymarkProcess({ program, echo: true }).start();
const { dataFolder } = server;
const manager = await ApiClient.setUp(server.setupUrl);

async function importDocuments(matterId: string): Promise<void> {
  const bytes = readFileSync(KEPT_DOCUMENTS);
  const files = [{ name: "documents.jsonl", size: bytes.length }];
  const { id } = await manager.post(`/matters/${matterId}/imports`, { name: "Volume 1", files });
  await manager.upload(id, bytes);
  await manager.post(`/imports/${id}/start`);
  await waitFor(
    "the import",
    async () => (await manager.get<ImportView>(`/imports/${id}`)).status === "done",
  );
}

function lease(person: ApiClient, countId: string, queue = "review"): Promise<Hand> {
  return person.post<Hand>(`/counts/${countId}/leases`, { size: 1, queue });
}

function call(isRelevant: boolean): object {
  return { id: randomUUID(), outcome: isRelevant ? "relevant" : "not_relevant" };
}

/** The reviewers take turns. Every second review of the second one disagrees, and the manager rules on it. */
async function review(countId: string, team: ApiClient[], enough = Infinity): Promise<void> {
  const seen = new Set<string>();
  for (let isDone = false; !isDone && seen.size < enough; await sleep(20)) {
    isDone = true;
    for (const reviewer of team) {
      const { state, draws } = await lease(reviewer, countId);
      isDone &&= state === "done";
      for (const { drawId, document } of draws) {
        const errs = seen.has(drawId) && reviewer === team[1];
        const remark = seen.size % 9 === 0 && { note: "Counsel is copied.", privileged: true };
        seen.add(drawId);
        const decision = { ...call(isOnTopic(document!) !== errs), ...remark, drawId };
        await reviewer.post(`/counts/${countId}/decisions`, decision);
      }
      for (const { drawId, document } of (await lease(manager, countId, "manager")).draws) {
        await manager.post(`/counts/${countId}/draws/${drawId}/ruling`, call(isOnTopic(document!)));
      }
    }
  }
}

function report(countId: string, edition = "full"): Promise<ReportSummary> {
  return manager.get(`/counts/${countId}/report?edition=${edition}`);
}

function packDataFolder(): Buffer {
  const archive = execFileSync("tar", ["-c", "--owner=0", "--group=0", "postgres", "tallymark.json"], {
    cwd: dataFolder,
    maxBuffer: Infinity,
  });
  const params = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 };
  return brotliCompressSync(archive, { params });
}

try {
  const { version } = JSON.parse(readFileSync(path.join(dataFolder, "tallymark.json"), "utf8"));
  const { id: matterId } = await manager.post("/matters", {
    name: "Pipeline matter, with simulated reviews",
  });
  const team = await Promise.all(
    ["One", "Two"].map((n) => manager.inviteReviewer(matterId, `Reviewer ${n}`)),
  );
  await importDocuments(matterId);
  const start = async (question: string, budget: number): Promise<string> =>
    (await manager.post(`/matters/${matterId}/counts`, { question, budget, secondReviewShare: 0.3 })).id;

  const finalId = await start("Is it about the pipeline?", 90);
  await review(finalId, team);
  await manager.post(`/counts/${finalId}/finish`);
  const runningId = await start("Is it about a bid?", 120);
  await review(runningId, team, 45);
  await manager.send("DELETE", `/counts/${runningId}/leases`);

  const args = ["backup", packagePath("test/fixtures/backups", `${version}.zip`)];
  const backup = await new TallymarkProcess({ program, args, dataFolder }).run();
  assert.equal(backup.status, 0, backup.output);

  const { drawId } = await waitFor("a draw", async () => (await lease(team[0], runningId)).draws[0]);
  await team[0].post(`/counts/${runningId}/draws/${drawId}/referral`, { id: randomUUID(), note: "Unsure." });
  const [full, shareable] = [await report(finalId), await report(finalId, "shareable")];
  const kept: KeptRelease = {
    version,
    reviewers: ["reviewer.one@example.com", "reviewer.two@example.com"],
    final: {
      id: finalId,
      result: full.result,
      fingerprints: { full: full.fingerprint, shareable: shareable.fingerprint },
    },
    running: { id: runningId, result: (await report(runningId)).result, referredDrawId: drawId },
  };
  await server.stop();
  mkdirSync(KEPT_RELEASES, { recursive: true });
  writeFileSync(`${KEPT_RELEASES}/${version}.json`, `${JSON.stringify(kept, null, 2)}\n`);
  writeFileSync(`${KEPT_RELEASES}/${version}.tar.br`, packDataFolder());
} finally {
  await server.dispose();
}
