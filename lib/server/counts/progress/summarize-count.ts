import type { Count, Matter } from "@/generated/prisma/client";
import { assembleResult, type CountResult } from "@/lib/record/count-result";
import { countDrawn, countOpen } from "@/lib/sampling/count-state";
import type { CountState } from "@/lib/sampling/design";
import { findFinishedChecks, measureChecks } from "@/lib/server/checks/read-checks";
import { prepared } from "@/lib/server/db/sql/prepared";
import { can, type Role } from "@/lib/server/matters/permissions";
import { loadCountState, readPlan, type StoredState } from "../load-count-state";
import type { CountSummary } from "../schemas";

export type CountInMatter = Count & { matter: Pick<Matter, "name" | "isDemo"> };

/** The one place that decides what a blind count hides. */
function showsResults(count: Pick<Count, "blind">, role: Role): boolean {
  return !count.blind || can(role, "results:read");
}

async function tallyDraws(
  countId: string,
  state: CountState | null,
): Promise<{ drawn: number; reviewed: number }> {
  if (state) return { drawn: countDrawn(state), reviewed: countDrawn(state) - countOpen(state) };
  // Both come from an index, however many reviews are done.
  const [{ drawn, open }] = await prepared.$queryRaw<{ drawn: number; open: number }[]>`
    SELECT (SELECT coalesce(max(position) + 1, 0) FROM "Draw" WHERE "countId" = ${countId}::uuid) AS drawn,
           (SELECT count(*)::int FROM "Draw" WHERE "countId" = ${countId}::uuid AND outcome IS NULL) AS open`;
  return { drawn, reviewed: drawn - open };
}

/** Once checks correct the result, a checker's call comes before the reviewer's. */
export function countUnreviewable(state: StoredState | null, found: CountResult | null): number {
  return (state?.rounds ?? [])
    .flatMap(({ draws }) => draws)
    .filter(({ outcome, check }) => ((found?.checked && check?.outcome) || outcome) === "cannot_review")
    .length;
}

export interface CountReading {
  summary: CountSummary;
  state: StoredState | null;
  found: CountResult | null;
}

/** A count as one role may see it. `state` is null where results are hidden, and is then never read. */
export async function summarizeCount(count: CountInMatter, role: Role): Promise<CountReading> {
  const { id, matterId, matter, question, status, blind, populationSize, fullyDrawn, stoppedEarly } = count;
  const plan = readPlan(count);
  const state = showsResults(count, role) ? await loadCountState(prepared, count) : null;
  const { drawn, reviewed } = await tallyDraws(id, state);
  const found =
    state && status !== "abandoned" ? assembleResult(state, findFinishedChecks(count, state)) : null;
  const planned = fullyDrawn ? drawn : Math.min(plan.budget, populationSize);
  const summary: CountSummary = {
    id,
    matterId,
    matterName: matter.name,
    isDemo: matter.isDemo,
    role,
    question,
    name: count.name,
    continuesId: count.continuesId,
    status,
    blind,
    populationSize,
    // The sizes of the piles and of their samples would tell a reviewer what to expect.
    plan: state ? plan : { ...plan, validation: undefined },
    progress: { reviewed, drawn, planned, fullyDrawn, stoppedEarly },
    checks: await measureChecks(prepared, count),
    showsResults: state !== null,
    result: found && {
      estimate: found.result.estimate,
      lower: found.result.lower,
      upper: found.result.upper,
      interval: found.result.interval,
      reviews: found.result.reviews,
      corrected: found.checked !== null,
      atLeast: found.atLeast,
      provisional: status !== "final",
      cannotReview: countUnreviewable(state, found),
    },
    validation: found?.validation ?? null,
    createdAt: count.createdAt.toISOString(),
    endedAt: count.endedAt?.toISOString() ?? null,
  };
  return { summary, state, found };
}
