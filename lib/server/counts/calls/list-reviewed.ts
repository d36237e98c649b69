import type { Outcome } from "@/lib/sampling/design";
import { db } from "@/lib/server/db/prisma/client";
import type { CountActor } from "../course/change-count";
import { loadCountState } from "../load-count-state";
import { loadPiles } from "../population";
import { readStart } from "../rounds/read-start";
import { type CallVisibility, findCallVisibility } from "./call-visibility";
import { loadStandingCalls } from "./load-standing-calls";
import type { CallFilter, ReviewedList } from "./schemas";

const PAGE_SIZE = 50;
const TITLE_LENGTH = 120;

export const MISSED = { outcome: "relevant", pile: "withheld" } as const;

interface Reviewed {
  drawId: string;
  documentId: number;
  pile: string | null;
  outcome: Outcome;
  tags: string[];
}

async function listDrawsCalledBy(
  countId: string,
  reviewerId: string,
  { showsChecks }: CallVisibility,
): Promise<Set<string>> {
  const rows = await db.$queryRaw<{ drawId: string }[]>`
    SELECT "drawId" FROM (
      SELECT DISTINCT ON ("drawId", kind) "drawId", outcome FROM "Decision"
      WHERE "countId" = ${countId}::uuid AND "reviewerId" = ${reviewerId}::uuid AND (${showsChecks} OR kind <> 'check')
      ORDER BY "drawId", kind, sequence DESC
    ) last_words WHERE outcome IS NOT NULL`;
  return new Set(rows.map(({ drawId }) => drawId));
}

/** All of a count's reviewed documents that pass a filter and that this case manager may see. */
export async function filterReviewed(
  { countId, actorId }: CountActor,
  filter: Omit<CallFilter, "offset">,
): Promise<{ visibility: CallVisibility; reviewed: Reviewed[] }> {
  const count = await db.count.findUniqueOrThrow({ where: { id: countId } });
  const visibility = await findCallVisibility(count, actorId);
  if (visibility.isSealed) return { visibility, reviewed: [] };
  const [{ rounds }, { validation }, piles, theirs] = await Promise.all([
    loadCountState(db, count),
    readStart(countId),
    loadPiles(countId),
    filter.reviewerId ? listDrawsCalledBy(countId, filter.reviewerId, visibility) : null,
  ]);
  const reviewed = rounds
    .flatMap(({ draws }) => draws)
    .flatMap((draw): Reviewed[] => {
      const { id: drawId, documentId, index, check } = draw;
      const { outcome, tags } = (visibility.showsChecks && check) || draw;
      if (!outcome || visibility.hiddenDrawIds.has(drawId)) return [];
      const side = piles && (piles[index] === 0 ? "produced" : "withheld");
      const passes =
        (filter.outcome ?? outcome) === outcome &&
        (filter.pile ?? side) === side &&
        (filter.tag === undefined || tags.includes(filter.tag)) &&
        (theirs?.has(drawId) ?? true);
      const pile = piles && validation!.piles[piles[index]].name;
      return passes ? [{ drawId, documentId, pile, outcome, tags }] : [];
    });
  return { visibility, reviewed };
}

/** One page of them, each with its standing calls. */
export async function listReviewed(
  target: CountActor,
  { offset, ...filter }: CallFilter,
): Promise<ReviewedList> {
  const { visibility, reviewed } = await filterReviewed(target, filter);
  const page = reviewed.slice(offset, offset + PAGE_SIZE);
  const calls = await loadStandingCalls(
    page.map(({ drawId }) => drawId),
    visibility,
  );
  const names = await db.$queryRaw<{ id: number; externalId: string; title: string | null }[]>`
    SELECT id, "externalId",
      nullif(substr(coalesce(nullif(subject, ''), "fileName", text), 1, ${TITLE_LENGTH}::int), '') AS title
    FROM "Document" WHERE id = ANY(${page.map(({ documentId }) => documentId)}::int[])`;
  return {
    isSealed: visibility.isSealed,
    awaitingSecondReview: visibility.hiddenDrawIds.size,
    total: reviewed.length,
    pageSize: PAGE_SIZE,
    documents: page.map(({ drawId, ...row }) => {
      const { externalId, title } = names.find(({ id }) => id === row.documentId)!;
      return { ...row, externalId, title, calls: calls.get(drawId) ?? [] };
    }),
  };
}
