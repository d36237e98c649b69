import type { Count } from "@/generated/prisma/client";
import type { CountEvents } from "@/lib/record/count-events";
import { assembleResult, pickFigures } from "@/lib/record/count-result";
import { eventsOf, type RecordedEvent } from "@/lib/record/events";
import { findFirstCall, withFirstCalls } from "@/lib/record/first-calls";
import { readHistory } from "@/lib/record/history";
import type { CountContext } from "@/lib/report/context";
import { findCorrection } from "@/lib/report/model/study-checks";
import { getDesign } from "@/lib/sampling/methods";
import { measureValidation, PRODUCED } from "@/lib/sampling/validation";
import type { Transaction } from "@/lib/server/db/prisma/client";
import { loadEvents } from "./load-events";
import { countShared, KEY_BYTES, measureOverlap, unpackKeys } from "./survey/content-keys";
import { loadSurvey, SURVEYED_FIELDS } from "./survey/survey-population";

type Started = CountEvents["count.started"];
type CountKey = Pick<Count, "id" | "matterId">;

/** Unrelated matters share a few documents, such as newsletters and standard terms. */
const LEAST_OVERLAP = 0.1;
/** Another matter's count is compared on at least so many of its keys, and on about so many of this count's. */
const SAMPLED_KEYS = { other: 4096, own: 512 };

type Outcome = Pick<
  CountContext["otherCounts"][number],
  "method" | "reviewed" | "reason" | "result" | "showed" | "onFirstCalls" | "validation"
>;

/** Its first calls are read too, since its calls could be changed just before it is abandoned. */
function readOutcome(events: RecordedEvent[], own: Started): Outcome {
  const history = readHistory(events);
  const { plan, draws, finished } = history;
  const { estimate } = getDesign(plan);
  const found = assembleResult(history, findCorrection(events, history), finished?.data.result);
  const figures = pickFigures(found?.result);
  const result = figures && { ...figures, confidence: plan.confidence };
  const isChanged = draws.some(
    ({ decisions, outcome }) => (findFirstCall(decisions)?.outcome ?? null) !== outcome,
  );
  const { validation, populationHash } = history.started.data;
  return {
    method: plan.method,
    reviewed: draws.filter(({ outcome }) => outcome).length,
    reason: eventsOf(events, "count.abandoned").at(0)?.data.reason ?? null,
    ...(finished ? { result } : { result: null, showed: result }),
    onFirstCalls: isChanged ? pickFigures(estimate(withFirstCalls(history))) : null,
    ...(validation && {
      validation: {
        target: validation.target,
        produced: validation.piles[PRODUCED].size,
        samePiles:
          populationHash === own.populationHash && validation.pilesHash === own.validation?.pilesHash,
        recall: found?.validation?.recall ?? null,
        recallOnFirstCalls: isChanged ? (measureValidation(withFirstCalls(history))?.recall ?? null) : null,
        verdict: finished?.data.result.validation?.verdict ?? null,
      },
    }),
  };
}

/** A total's neighbours are those of all its counts, or one could choose unseen which of two counts to continue. */
export async function joinEarlierKeys(
  tx: Transaction,
  { continues = [] }: Started,
  own: Float64Array,
): Promise<Float64Array> {
  let keys = own;
  for (const { countId: id } of continues) {
    const { contentKeys } = await loadSurvey(
      tx,
      await tx.count.findUniqueOrThrow({ where: { id }, select: SURVEYED_FIELDS }),
    );
    const joined = new Float64Array(keys.length + contentKeys.length);
    joined.set(keys);
    joined.set(contentKeys, keys.length);
    keys = joined.sort();
  }
  return keys;
}

/** Every count in the matter that has the content of any of this one's documents, with what it showed. */
export async function captureOtherCounts(
  tx: Transaction,
  count: CountKey,
  started: Started,
  contentKeys: Float64Array,
): Promise<CountContext["otherCounts"]> {
  const others = await tx.count.findMany({
    where: {
      matterId: count.matterId,
      id: { notIn: [count.id, ...(started.continues ?? []).map(({ countId }) => countId)] },
    },
    omit: { frozenContext: true, seed: true },
    orderBy: [{ createdAt: "asc" }, { id: "asc" }],
  });
  const overlapping: CountContext["otherCounts"] = [];
  for (const other of others) {
    const sharedDocuments = countShared(contentKeys, (await loadSurvey(tx, other)).contentKeys);
    if (sharedDocuments === 0) continue;
    overlapping.push({
      id: other.id,
      question: other.question,
      status: other.status,
      startedAt: other.createdAt.toISOString(),
      endedAt: other.endedAt?.toISOString() ?? null,
      populationSize: other.populationSize,
      sharedDocuments,
      ...readOutcome(await loadEvents(tx, other.id), started),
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
