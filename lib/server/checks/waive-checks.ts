import { changeCount } from "@/lib/server/counts/course/change-count";
import type { Reasoned } from "@/lib/server/counts/course/reason";
import { AppError } from "@/lib/server/errors/app-error";
import { measureChecks } from "./read-checks";

/** Gives up the checks when nobody can make them. The result stays uncorrected, and the report's Finding says so. */
export function waiveChecks({ reason, ...target }: Reasoned): Promise<void> {
  return changeCount(target, async (count, tx) => {
    const stage = (await measureChecks(tx, count))?.stage;
    if (stage === "done") {
      throw new AppError(
        "conflict",
        "Every check is made, so the result is the corrected one. Finish the count.",
      );
    }
    if (!stage || stage === "waived") throw new AppError("conflict", "This count has no checks to waive.");
    // Checkers who are no longer needed may review like anyone else.
    const checkerIds = stage === "planned" ? [] : undefined;
    return { update: { checksWaived: true, checkerIds }, type: "checks.waived", data: { reason } };
  });
}
