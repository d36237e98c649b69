import { randomUUID } from "node:crypto";
import type { Outcome } from "@/lib/sampling/design";
import type { NewCountInput } from "@/lib/server/counts/start/new-count-schema";
import { startCount } from "@/lib/server/counts/start/start-count";
import { pool } from "@/lib/server/db/pools";
import { db } from "@/lib/server/db/prisma/client";
import type { MatterAccess } from "@/lib/server/matters/permissions";
import { leaseDraws } from "@/lib/server/review/queue/lease-draws";
import { type DecisionOptions, recordDecision } from "@/lib/server/review/decisions/record-decision";
import { runJobs } from "../run-jobs";
import { waitFor } from "../tallymark-process";
import { addDocuments, type DocumentSketch } from "./documents";
import { createMatter } from "./people";

const ON_TOPIC = "pipeline capacity bid auction tariff megawatt".split(" ");
const OFF_TOPIC = "lunch holiday parking birthday printer football weather".split(" ");

/** Every `every`th document is about the pipeline, which is what `isOnTopic` calls relevant. */
export function buildCollection(size: number, every = 5): DocumentSketch[] {
  return Array.from({ length: size }, (_, index) => {
    const words = index % every === 0 ? ON_TOPIC : OFF_TOPIC;
    return {
      id: `DOC-${String(index).padStart(5, "0")}`,
      text: `Note ${index} on ${words[0]}: ${words[1 + (index % 4)]} and ${words[1 + (index % 3)]} next week.`,
      custodian: ["Trading", "Legal", "Facilities"][index % 3],
    };
  });
}

export function isOnTopic({ text }: { text: string }) {
  return text.includes(ON_TOPIC[0]);
}

/** Database tests run the worker's jobs themselves; browser tests have a real worker to wait for. */
async function letWorkerDraw(countId: string) {
  if (process.env.VITEST) return runJobs();
  await waitFor("the worker", async () => {
    const { rowCount } = await pool.query("SELECT FROM graphile_worker.jobs WHERE key LIKE $1", [
      `draw-round:${countId}%`,
    ]);
    return rowCount === 0;
  });
}

interface TestCountOptions extends Partial<NewCountInput> {
  /** Of a matter that already has its documents; without one, a matter is made and `documents` are loaded. */
  manager?: MatterAccess;
  documents?: DocumentSketch[];
  version?: number;
}

/** A count with its first round drawn. */
export async function startTestCount({
  manager: given,
  documents,
  version,
  ...input
}: TestCountOptions = {}) {
  const manager = given ?? (await createMatter());
  const { matterId, actor } = manager;
  if (documents || !given) await addDocuments(matterId, documents ?? buildCollection(300));
  const countId = await startCount({
    matterId,
    actorId: actor.id,
    version,
    input: { question: "Is it about the pipeline?", budget: 100, ...input },
  });
  await letWorkerDraw(countId);
  return { manager, matterId, countId, actorId: actor.id };
}

interface ReviewOptions {
  countId: string;
  reviewerId: string;
  /** Stop after this many decisions. */
  limit?: number;
  call?: (document: {
    text: string;
    externalId: string;
  }) => Outcome | (Partial<DecisionOptions> & { outcome: Outcome });
}

/** Reviews, with the worker drawing rounds, until nothing is left for this reviewer. Returns the draws' ids. */
export async function reviewDraws({ countId, reviewerId, limit = Infinity, call }: ReviewOptions) {
  const decided: string[] = [];
  while (decided.length < limit) {
    const lease = () => leaseDraws({ countId, reviewerId, size: Math.min(10, limit - decided.length) });
    let { draws } = await lease();
    if (draws.length === 0) {
      await letWorkerDraw(countId);
      ({ draws } = await lease());
    }
    if (draws.length === 0) break;
    for (const { drawId, documentId } of draws) {
      const document = await db.document.findUniqueOrThrow({ where: { id: documentId } });
      const made = call?.(document) ?? (isOnTopic(document) ? "relevant" : "not_relevant");
      const decision = typeof made === "string" ? { outcome: made } : made;
      await recordDecision({ id: randomUUID(), countId, drawId, reviewerId, ...decision });
      decided.push(drawId);
    }
  }
  return decided;
}
