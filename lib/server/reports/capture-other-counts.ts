import type { Count } from "@/generated/prisma/client";
import type { CountContext } from "@/lib/report/context";
import { getDesign } from "@/lib/sampling/methods";
import { loadCountState, readPlan } from "@/lib/server/counts/load-count-state";
import type { Transaction } from "@/lib/server/db/prisma/client";
import { findEvent } from "./load-events";
import { countShared, KEY_BYTES, measureOverlap, unpackKeys } from "./survey/content-keys";
import { loadSurvey, SURVEYED_FIELDS } from "./survey/survey-population";

type CountKey = Pick<Count, "id" | "matterId">;

/** Unrelated matters share a few documents, such as newsletters and standard terms. */
const LEAST_OVERLAP = 0.1;
/** Another matter's count is compared on at least so many of its keys, and on about so many of this count's. */
const SAMPLED_KEYS = { other: 4096, own: 512 };

/** Every count in the matter that has the content of any of this one's documents, with what it showed. */
export async function captureOtherCounts(
  tx: Transaction,
  count: CountKey,
  contentKeys: Float64Array,
): Promise<CountContext["otherCounts"]> {
  const others = await tx.count.findMany({
    where: { matterId: count.matterId, id: { not: count.id } },
    omit: { frozenContext: true, seed: true },
    orderBy: [{ createdAt: "asc" }, { id: "asc" }],
  });
  const overlapping: CountContext["otherCounts"] = [];
  for (const other of others) {
    const sharedDocuments = countShared(contentKeys, (await loadSurvey(tx, other)).contentKeys);
    if (sharedDocuments === 0) continue;
    const plan = readPlan(other);
    const finished = (await findEvent(tx, other.id, "count.finished"))?.result;
    const figures = finished
      ? (finished.checked ?? finished)
      : getDesign(plan).estimate(await loadCountState(tx, other));
    const { estimate = 0, lower = 0, upper = 0 } = figures ?? {};
    const result = figures && { estimate, lower, upper, confidence: plan.confidence };
    overlapping.push({
      id: other.id,
      question: other.question,
      status: other.status,
      method: plan.method,
      startedAt: other.createdAt.toISOString(),
      endedAt: other.endedAt?.toISOString() ?? null,
      populationSize: other.populationSize,
      sharedDocuments,
      reviewed: await tx.draw.count({ where: { countId: other.id, outcome: { not: null } } }),
      reason: (await findEvent(tx, other.id, "count.abandoned"))?.reason ?? null,
      ...(finished ? { result } : { result: null, showed: result }),
    });
  }
  return overlapping;
}

/** The counts in other matters that share a tenth or more of their content, or of this one's. */
export async function countInOtherMatters(
  tx: Transaction,
  { matterId }: CountKey,
  contentKeys: Float64Array,
): Promise<number> {
  const others = await tx.$queryRaw<{ id: string; size: number; opening: Uint8Array | null }[]>`
    SELECT id, "populationSize" AS size, substr("contentKeys", 1, ${KEY_BYTES}::int * least("populationSize", greatest(
      ${SAMPLED_KEYS.other}::int, "populationSize"::bigint * ${SAMPLED_KEYS.own}::int / ${contentKeys.length}::int
    ))::int) AS opening
    FROM "Count" LEFT JOIN "PopulationSurvey" ON "countId" = id WHERE "matterId" <> ${matterId}::uuid`;
  let found = 0;
  for (const { id, size, opening } of others) {
    const unsurveyed = opening ? null : await tx.count.findUnique({ where: { id }, select: SURVEYED_FIELDS });
    const keys = opening ? unpackKeys(opening) : unsurveyed && (await loadSurvey(tx, unsurveyed)).contentKeys;
    if (keys && measureOverlap(contentKeys, keys, size) >= LEAST_OVERLAP) found++;
  }
  return found;
}
