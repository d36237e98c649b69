import { randomUUID } from "node:crypto";
import { rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "@playwright/test";
import type { CountDetail } from "@/lib/server/counts/schemas";
import { withConnection } from "@/lib/server/db/sql/connect";
import type { ImportView } from "@/lib/server/imports/get-import";
import type { Hand } from "@/lib/server/review/schemas";
import { type ApiClient, ApiError } from "@/test/api-client";
import { buildCollection, isOnTopic } from "@/test/builders/counts";
import { makeTemporaryFolder, TallymarkProcess, waitFor } from "@/test/tallymark-process";

const STUCK_AFTER_MS = 240_000;

export function query(databaseUrl: string, sql: string, values: unknown[] = []) {
  return withConnection(databaseUrl, async (client) => (await client.query(sql, values)).rows);
}

/** A conflict on a repeated request means that the first one went through. */
function allowRepeat(error: unknown) {
  if (!(error instanceof ApiError && error.status === 409 && error.wasRepeated)) throw error;
}

/** A case manager and reviewers who work on one matter through the API, and remember what was acknowledged. */
export class Team {
  documents = 0;
  readonly acknowledged = new Map<string, { id: string; drawId: string; outcome: string }>();

  constructor(
    readonly manager: ApiClient,
    readonly matterId: string,
    readonly reviewers: ApiClient[],
  ) {}

  static async gather(manager: ApiClient, names = ["Reviewer One", "Reviewer Two", "Reviewer Three"]) {
    const { id } = await manager.post("/matters", { name: "Operations" });
    return new Team(manager, id, await Promise.all(names.map((name) => manager.inviteReviewer(id, name))));
  }

  async importDocuments(size: number) {
    const documents = buildCollection(this.documents + size).slice(this.documents);
    const bytes = Buffer.from(documents.map((document) => JSON.stringify(document)).join("\n"));
    const files = [{ name: "documents.jsonl", size: bytes.length }];
    const { id } = await this.manager.post(`/matters/${this.matterId}/imports`, { name: "Mail", files });
    await this.manager.upload(id, bytes, 100_000);
    await this.manager.post(`/imports/${id}/start`).catch(allowRepeat);
    const finished = await waitFor(
      "the import to end",
      async () => {
        await sleep(100);
        const state = await this.manager.get<ImportView>(`/imports/${id}`);
        return state.finishedAt && state;
      },
      900_000,
    );
    expect(finished).toMatchObject({ status: "done", error: null, loaded: size, duplicates: 0, refused: 0 });
    this.documents += size;
  }

  async startCount(budget: number) {
    const question = "Is it about the pipeline?";
    return (await this.manager.post(`/matters/${this.matterId}/counts`, { question, budget })).id;
  }

  /** Reviews until the count has nothing left, or until `shouldStop` says so. */
  async review(countId: string, { pause = () => 0, shouldStop = () => false } = {}) {
    let lastDecisionAt = Date.now();
    const work = async (reviewer: ApiClient) => {
      while (!shouldStop()) {
        const { state, draws } = await reviewer.post<Hand>(`/counts/${countId}/leases`, { size: 2 });
        if (state === "done") return;
        expect(["reviewing", "preparing", "with_colleagues"]).toContain(state);
        if (Date.now() - lastDecisionAt > STUCK_AFTER_MS)
          throw new Error(`The count is stuck in "${state}".`);
        if (draws.length === 0) await sleep(100);
        for (const { drawId, document } of draws) {
          const call = {
            id: randomUUID(),
            drawId,
            outcome: isOnTopic(document!) ? "relevant" : "not_relevant",
          };
          await reviewer.post(`/counts/${countId}/decisions`, call);
          this.acknowledged.set(call.id, call);
          lastDecisionAt = Date.now();
          await sleep(pause());
        }
      }
    };
    await Promise.all(this.reviewers.map(work));
  }

  /** Finishes the count, and checks that every round was drawn once and that its bundle verifies. */
  async finish(countId: string, databaseUrl: string) {
    await this.manager.post(`/counts/${countId}/finish`).catch(allowRepeat);
    const count = await this.manager.get<CountDetail>(`/counts/${countId}`);
    const { budget } = count.plan;
    expect(count).toMatchObject({ status: "final", progress: { drawn: budget, reviewed: budget } });

    const logged = await query(
      databaseUrl,
      `SELECT (data->'design'->>'number')::int AS number, json_array_length((data->'draws')::json) AS draws
       FROM "AuditEvent" WHERE chain = 'count:' || $1 AND type = 'round.drawn' ORDER BY sequence`,
      [countId],
    );
    const stored = await query(
      databaseUrl,
      `SELECT round AS number, count(*)::int AS draws FROM "Draw" WHERE "countId" = $1 GROUP BY 1 ORDER BY 1`,
      [countId],
    );
    expect(stored.length).toBeGreaterThan(1);
    expect(logged).toEqual(stored);
    await verifyBundle(this.manager, countId);
  }

  /** The database holds each acknowledged decision once, with its one audit event, and no other. */
  async expectDecisionsKept(databaseUrl: string) {
    const expected = [...this.acknowledged.values()].sort((left, right) => (left.id < right.id ? -1 : 1));
    expect(new Set(expected.map(({ drawId }) => drawId)).size).toBe(expected.length);
    expect(await query(databaseUrl, `SELECT id, "drawId", outcome FROM "Decision" ORDER BY id`)).toEqual(
      expected,
    );
    const logged = await query(
      databaseUrl,
      `SELECT (data->>'decisionId')::uuid AS id FROM "AuditEvent" WHERE type = 'decision.recorded' ORDER BY 1`,
    );
    expect(logged).toEqual(expected.map(({ id }) => ({ id })));
  }
}

export async function verifyBundle(manager: ApiClient, countId: string, ...flags: string[]) {
  const response = await manager.send("GET", `/counts/${countId}/bundle.zip`);
  const file = path.join(makeTemporaryFolder(), "bundle.zip");
  writeFileSync(file, Buffer.from(await response.arrayBuffer()));
  const { status, output } = await new TallymarkProcess({
    args: ["verify", file, ...flags],
    dataFolder: path.dirname(file),
  }).run();
  rmSync(path.dirname(file), { recursive: true });
  expect(status, output).toBe(0);
}
