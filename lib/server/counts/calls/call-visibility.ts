import type { Count } from "@/generated/prisma/client";
import { measureChecks } from "@/lib/server/checks/read-checks";
import { db } from "@/lib/server/db/prisma/client";
import { hasEnded } from "../lock-count";

export interface CallVisibility {
  /** The person has checks still to make, which must be blind. */
  isSealed: boolean;
  /** Checks show all at once or not at all, as they do in the estimate. */
  showsChecks: boolean;
  /** The draws whose blind second review the person might yet make. */
  hiddenDrawIds: Set<string>;
}

/** What a case manager may see of a count's calls, given that case managers also review and check. */
export async function findCallVisibility(count: Count, actorId: string): Promise<CallVisibility> {
  const stage = (await measureChecks(db, count))?.stage;
  const showsChecks = stage === "done";
  if (hasEnded(count)) return { isSealed: false, showsChecks, hiddenDrawIds: new Set() };
  const hidden = await db.draw.findMany({
    where: { countId: count.id, awaitsSecondReview: true, decisions: { none: { reviewerId: actorId } } },
    select: { id: true },
  });
  return {
    isSealed: count.checkerIds.includes(actorId) && (stage === "planned" || stage === "running"),
    showsChecks,
    hiddenDrawIds: new Set(hidden.map(({ id }) => id)),
  };
}
