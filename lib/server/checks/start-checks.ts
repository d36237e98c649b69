import { pickChecks } from "@/lib/sampling/checks";
import { changeCount, type CountActor } from "@/lib/server/counts/course/change-count";
import { refuseUnlessReviewed } from "@/lib/server/counts/course/refuse-unless-reviewed";
import { toJson } from "@/lib/server/db/prisma/to-json";
import { AppError } from "@/lib/server/errors/app-error";
import { findUncheckable } from "./find-uncheckable";
import { readCheckPlan } from "./read-checks";

/** Closes the reviews for good, and lets the seed pick the checks from the calls as they stand. */
export function startChecks(target: CountActor): Promise<void> {
  return changeCount(target, async (count, tx) => {
    const { id: countId, seed } = count;
    const plan = readCheckPlan(count);
    if (!plan || count.checksWaived)
      throw new AppError("conflict", "This count has no checks to make. Finish it instead.");
    if (count.checkDesign)
      throw new AppError("conflict", "The checks have begun already, and are picked only once.");
    const { state } = await refuseUnlessReviewed(tx, count, "The checks cannot begin yet.");
    const exempt = await findUncheckable(tx, { countId }, count.checkerIds);
    const design = pickChecks({ ...plan, state, seed, exempt });
    await tx.$executeRaw`
      UPDATE "Draw" SET "checkPosition" = pick.place - 1, "leasedToId" = NULL, "leaseExpiresAt" = NULL
      FROM unnest(${design.picks.map(({ index }) => index)}::int[]) WITH ORDINALITY AS pick(index, place)
      WHERE "countId" = ${countId}::uuid AND "populationIndex" = pick.index`;
    return { update: { checkDesign: toJson(design) }, type: "checks.drawn", data: { design } };
  });
}
