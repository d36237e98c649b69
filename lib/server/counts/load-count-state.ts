import type { Count } from "@/generated/prisma/client";
import type { CountState, Draw, Plan, Round } from "@/lib/sampling/design";
import type { RawQueries } from "@/lib/server/db/direct";

export interface StoredDraw extends Draw {
  id: string;
  documentId: number;
  tags: string[];
  decidedAt: Date | null;
}

export interface StoredRound extends Round {
  draws: StoredDraw[];
}

export interface StoredState extends CountState {
  rounds: StoredRound[];
}

export function readPlan(count: Pick<Count, "plan">): Plan {
  return count.plan as unknown as Plan;
}

/** What has been drawn and decided, in the form that the designs take. Its size does not grow with the population. */
export async function loadCountState(
  tx: RawQueries,
  count: Pick<Count, "id" | "plan" | "populationSize">,
): Promise<StoredState> {
  const stored = await tx.$queryRaw<{ design: Round }[]>`
    SELECT design FROM "Round" WHERE "countId" = ${count.id}::uuid ORDER BY number`;
  const rounds = stored.map(({ design }): StoredRound => ({ ...design, draws: [] }));
  const draws = await tx.$queryRaw<(StoredDraw & { round: number })[]>`
    SELECT id, round, "populationIndex" AS index, stratum, probability, outcome::text, "documentId",
           coalesce(tags, '{}') AS tags, "decidedAt"
    FROM "Draw" WHERE "countId" = ${count.id}::uuid AND round <= ${rounds.length} ORDER BY position`;
  for (const { round, ...draw } of draws) rounds[round - 1].draws.push(draw);
  return { plan: readPlan(count), populationSize: count.populationSize, rounds };
}
