import type { Count } from "@/generated/prisma/client";
import { findCorrectingChecks } from "@/lib/record/count-result";
import type { CheckDesign, Checks } from "@/lib/sampling/checks";
import type { StoredState } from "@/lib/server/counts/load-count-state";
import type { RawQueries } from "@/lib/server/db/queries";
import type { CheckProgress } from "./schemas";

export interface CheckPlan {
  size: number;
  version: number;
}

export function readCheckPlan(count: Pick<Count, "checkPlan">): CheckPlan | null {
  return count.checkPlan as CheckPlan | null;
}

function readCheckDesign(count: Pick<Count, "checkDesign">): CheckDesign | null {
  return count.checkDesign as CheckDesign | null;
}

/** Null for a count that plans no checks. */
export async function measureChecks(tx: RawQueries, count: Count): Promise<CheckProgress | null> {
  const [plan, design] = [readCheckPlan(count), readCheckDesign(count)];
  if (!plan) return null;
  const [{ made }] = design
    ? await tx.$queryRaw<{ made: number }[]>`
        SELECT count("checkOutcome")::int AS made FROM "Draw" WHERE "countId" = ${count.id}::uuid`
    : [{ made: 0 }];
  const size = design?.picks.length ?? plan.size;
  const stage = count.checksWaived ? "waived" : !design ? "planned" : made < size ? "running" : "done";
  return { stage, size, made, checkerIds: count.checkerIds };
}

export function findFinishedChecks(count: Count, { rounds }: StoredState): Checks | null {
  const made = rounds
    .flatMap(({ draws }) => draws)
    .flatMap(({ index, check }) => (check ? [[index, check.outcome] as const] : []));
  return findCorrectingChecks({
    design: readCheckDesign(count),
    outcomes: new Map(made),
    isWaived: count.checksWaived,
  });
}
