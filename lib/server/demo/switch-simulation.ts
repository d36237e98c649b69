import { changeCount, type CountActor } from "@/lib/server/counts/course/change-count";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { enqueueJob } from "@/lib/server/queue/enqueue-job";
import { AppError } from "@/lib/server/errors/app-error";
import { countTrueRelevant } from "./count-true-relevant";

export function queueSimulation(tx: Transaction, countId: string, delayMilliseconds = 0): Promise<void> {
  return enqueueJob(tx, {
    task: "simulate-reviews",
    payload: { countId },
    key: `simulate-reviews:${countId}`,
    delayMilliseconds,
  });
}

/** Sets the simulated reviewer to work on a demo count, or stops it. */
export async function switchSimulation({
  simulating,
  ...target
}: CountActor & { simulating: boolean }): Promise<void> {
  // Before the transaction, since it reads the whole population. That is frozen, so the answer stands.
  const demo = await db.count.findFirst({ where: { id: target.countId, matter: { isDemo: true } } });
  const hasLabels = demo !== null && (await countTrueRelevant(demo)).trueCount !== null;
  return changeCount(target, async (count, tx) => {
    if (!demo) {
      throw new AppError(
        "forbidden",
        "The simulated reviewer works in demo matters only. Invite reviewers to this one.",
      );
    }
    if (simulating) {
      if (count.status !== "running")
        throw new AppError("conflict", "This count is paused. Resume it first.");
      if (count.tagThreshold !== null || !hasLabels) {
        throw new AppError(
          "conflict",
          "The simulated reviewer knows only whether the demo's own messages are spam. Start a count of those, without required tags.",
        );
      }
      await queueSimulation(tx, count.id);
    }
    return { update: { simulating }, type: "count.simulation_switched", data: { simulating } };
  });
}
