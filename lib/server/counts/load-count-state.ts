import type { Count } from "@/generated/prisma/client";
import type { CountState, Draw, Outcome, Plan, Round } from "@/lib/sampling/design";
import type { RawQueries } from "@/lib/server/db/queries";

export interface StoredDraw extends Draw {
  id: string;
  documentId: number;
  tags: string[];
  /** In milliseconds since 1970. */
  decidedAt: number | null;
  check: { outcome: Outcome; tags: string[] } | null;
}

export interface StoredRound extends Round {
  draws: StoredDraw[];
}

export interface StoredState extends CountState {
  rounds: StoredRound[];
}

// prettier-ignore
type DrawRow = [
  round: number, id: string, index: number, stratum: number, probability: number, outcome: Draw["outcome"],
  documentId: number, tags: string[] | null, decidedAt: number | null, check: StoredDraw["check"],
];

export function readPlan(count: Pick<Count, "plan">): Plan {
  return count.plan as unknown as Plan;
}

/** What has been drawn and decided, in the form that the designs take. Its size does not grow with the population. */
export async function loadCountState(
  tx: RawQueries,
  count: Pick<Count, "id" | "plan" | "populationSize">,
): Promise<StoredState> {
  // As JSON, a few thousand draws are read several times faster than as rows.
  const [{ designs, draws }] = await tx.$queryRaw<{ designs: Round[]; draws: DrawRow[] }[]>`
    SELECT
      (SELECT coalesce(json_agg(design ORDER BY number), '[]') FROM "Round" WHERE "countId" = ${count.id}::uuid) AS designs,
      (SELECT coalesce(json_agg(json_build_array(round, id, "populationIndex", stratum, probability, outcome,
         "documentId", tags, round(date_part('epoch', "decidedAt") * 1000),
         CASE WHEN "checkOutcome" IS NOT NULL THEN json_build_object('outcome', "checkOutcome", 'tags', "checkTags") END
       ) ORDER BY position), '[]')
       FROM "Draw" WHERE "countId" = ${count.id}::uuid) AS draws`;
  const rounds = designs.map((design): StoredRound => ({ ...design, draws: [] }));
  for (const [round, id, index, stratum, probability, outcome, documentId, tags, decidedAt, check] of draws) {
    rounds[round - 1].draws.push({
      id,
      index,
      stratum,
      probability,
      outcome,
      documentId,
      tags: tags ?? [],
      decidedAt,
      check,
    });
  }
  return { plan: readPlan(count), populationSize: count.populationSize, rounds };
}
