import type { Count } from "@/generated/prisma/client";
import { assembleResult, type CountResult } from "@/lib/record/count-result";
import { findFinishedChecks } from "@/lib/server/checks/read-checks";
import type { Transaction } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { describeOutstanding } from "@/lib/text/outstanding";
import { loadCountState, type StoredState } from "../load-count-state";
import { countOutstanding } from "../progress/count-outstanding";
import { markIfFullyDrawn } from "../rounds/mark-fully-drawn";

/** What must hold before the checks and before the finish: every round is drawn, and every draw settled. */
export async function refuseUnlessReviewed(
  tx: Transaction,
  count: Count,
  refusal: string,
): Promise<{ state: StoredState; found: CountResult }> {
  if (!(await markIfFullyDrawn(tx, count))) {
    throw new AppError("conflict", "The plan calls for more reviews. Do them, or stop early with a reason.");
  }
  const outstanding = describeOutstanding(await countOutstanding(tx, count.id));
  if (outstanding) throw new AppError("conflict", `${refusal} Still to do: ${outstanding}.`);
  const state = await loadCountState(tx, count);
  const found = assembleResult(state, findFinishedChecks(count, state));
  if (!found) throw new AppError("conflict", "There are too few reviews for an estimate. Extend the count.");
  return { state, found };
}
