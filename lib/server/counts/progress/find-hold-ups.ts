import { getDesign } from "@/lib/sampling/methods";
import { db } from "@/lib/server/db/prisma/client";
import type { StoredState } from "../load-count-state";
import type { CountOverview } from "../schemas";

/** In a team, a document on someone's screen is always a few reviews behind. After this many it is stuck. */
const PATIENCE = 20;

type Cause = "asked" | "skipped" | "held" | "queued";

/** For each open draw, how many that come after it are decided. */
function countOvertakers({ rounds }: StoredState): Map<string, number> {
  const overtakers = new Map<string, number>();
  let decided = 0;
  for (const { id, outcome } of rounds.flatMap(({ draws }) => draws).reverse()) {
    if (outcome !== null) decided++;
    else if (decided > 0) overtakers.set(id, decided);
  }
  return overtakers;
}

/**
 * The live estimate uses a stratum's reviews only as far as its first open draw, since easy documents come back
 * first. This finds the open draws that keep later reviews out of it.
 */
export async function findHoldUps(
  state: StoredState,
  reviewsUsed: number,
): Promise<CountOverview["waitingFor"]> {
  const overtakers = countOvertakers(state);
  if (overtakers.size === 0) return null;
  const open = await db.$queryRaw<{ id: string; cause: Cause }[]>`
    SELECT id, CASE
      WHEN "managerReason" IS NOT NULL THEN 'asked'
      WHEN EXISTS (SELECT FROM "Serving" WHERE "drawId" = d.id AND "skippedAt" IS NOT NULL) THEN 'skipped'
      WHEN "leaseExpiresAt" > now() THEN 'held' ELSE 'queued' END AS cause
    FROM "Draw" d WHERE id = ANY(${[...overtakers.keys()]}::uuid[])`;
  const stuck = open.filter(({ id, cause }) => cause !== "held" || overtakers.get(id)! >= PATIENCE);
  if (stuck.length === 0) return null;

  // Any call on them would let the same reviews in, so the design itself is asked how many.
  const ids = new Set(stuck.map(({ id }) => id));
  const rounds = state.rounds.map((round) => ({
    ...round,
    draws: round.draws.map((draw) =>
      ids.has(draw.id) ? { ...draw, outcome: "not_relevant" as const } : draw,
    ),
  }));
  const reviews =
    (getDesign(state.plan).estimate({ ...state, rounds })?.reviews ?? 0) - reviewsUsed - ids.size;
  if (reviews <= 0) return null;
  const tally = { asked: 0, skipped: 0, held: 0, queued: 0 };
  for (const { cause } of stuck) tally[cause]++;
  return { ...tally, reviews };
}
