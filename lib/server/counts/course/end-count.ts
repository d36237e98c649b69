import type { Count, Prisma } from "@/generated/prisma/client";
import { getDesign } from "@/lib/sampling/methods";
import type { Transaction } from "@/lib/server/db/prisma/client";
import { toJson } from "@/lib/server/db/prisma/to-json";
import { AppError } from "@/lib/server/errors/app-error";
import { captureContext } from "@/lib/server/reports/capture-context";
import { countOutstanding } from "@/lib/server/counts/progress/count-outstanding";
import { describeOutstanding } from "@/lib/text/outstanding";
import { changeCount, type CountActor } from "./change-count";
import { loadCountState } from "../load-count-state";
import { markIfFullyDrawn } from "../rounds/mark-fully-drawn";
import type { Reasoned } from "./steer-count";

async function freeze(
  tx: Transaction,
  count: Count,
  status: "final" | "abandoned",
): Promise<Prisma.CountUpdateInput> {
  const frozenContext = toJson(await captureContext(tx, count));
  return { status, frozenContext, endedAt: new Date(), simulating: false, designError: null };
}

/** Makes the result final and reveals the seed. */
export function finishCount(target: CountActor): Promise<void> {
  return changeCount(target, async (count, tx) => {
    if (!(await markIfFullyDrawn(tx, count))) {
      throw new AppError(
        "conflict",
        "The plan calls for more reviews. Do them, or stop early with a reason.",
      );
    }
    const outstanding = describeOutstanding(await countOutstanding(tx, count.id));
    if (outstanding)
      throw new AppError("conflict", `The count cannot finish yet. Still to do: ${outstanding}.`);
    const state = await loadCountState(tx, count);
    const result = getDesign(state.plan).estimate(state);
    if (!result)
      throw new AppError("conflict", "There are too few reviews for an estimate. Extend the count.");
    return {
      update: await freeze(tx, count, "final"),
      type: "count.finished",
      data: { seed: count.seed, result },
    };
  });
}

/** Ends a count without a result. It stays on record, and later reports over its documents name it. */
export function abandonCount({ reason, ...target }: Reasoned): Promise<void> {
  return changeCount(target, async (count, tx) => ({
    update: await freeze(tx, count, "abandoned"),
    type: "count.abandoned",
    data: { reason },
  }));
}
