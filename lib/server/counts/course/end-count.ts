import type { Count, Prisma } from "@/generated/prisma/client";
import { writeLoggedResult } from "@/lib/record/count-result";
import { measureChecks } from "@/lib/server/checks/read-checks";
import type { Transaction } from "@/lib/server/db/prisma/client";
import { toJson } from "@/lib/server/db/prisma/to-json";
import { AppError } from "@/lib/server/errors/app-error";
import { captureContext } from "@/lib/server/reports/capture-context";
import { surveyPopulations } from "@/lib/server/reports/survey/survey-population";
import { formatQuantity } from "@/lib/text/format";
import { changeCount, type CountActor } from "./change-count";
import { refuseUnlessReviewed } from "./refuse-unless-reviewed";
import type { Reasoned } from "./reason";

async function freeze(
  tx: Transaction,
  count: Count,
  status: "final" | "abandoned",
): Promise<Prisma.CountUpdateInput> {
  const frozenContext = toJson(await captureContext(tx, count));
  return { status, frozenContext, endedAt: new Date(), simulating: false, designError: null };
}

async function refuseUnlessChecked(tx: Transaction, count: Count): Promise<void> {
  const checks = await measureChecks(tx, count);
  if (checks?.stage === "planned") {
    throw new AppError("conflict", "This count plans checks. Start the checks, or waive them with a reason.");
  }
  if (checks?.stage === "running") {
    const left = formatQuantity(checks.size - checks.made, "check");
    throw new AppError("conflict", `The count cannot finish yet. Still to do: ${left}.`);
  }
}

/** Makes the result final and reveals the seed. */
export async function finishCount(target: CountActor): Promise<void> {
  // It can take seconds, so it is done before the count is locked.
  await surveyPopulations();
  return changeCount(target, async (count, tx) => {
    const { found } = await refuseUnlessReviewed(tx, count, "The count cannot finish yet.");
    await refuseUnlessChecked(tx, count);
    return {
      update: await freeze(tx, count, "final"),
      type: "count.finished",
      data: { seed: count.seed, result: writeLoggedResult(found) },
    };
  });
}

/** Ends a count without a result. It stays on record, and later reports over its documents name it. */
export async function abandonCount({ reason, ...target }: Reasoned): Promise<void> {
  await surveyPopulations();
  return changeCount(target, async (count, tx) => ({
    update: await freeze(tx, count, "abandoned"),
    type: "count.abandoned",
    data: { reason },
  }));
}
