import type { Count } from "@/generated/prisma/client";
import type { Estimate } from "@/lib/sampling/design";
import { getDesign } from "@/lib/sampling/methods";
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
): Promise<{ state: StoredState; result: Estimate }> {
  if (!(await markIfFullyDrawn(tx, count))) {
    throw new AppError("conflict", "The plan calls for more reviews. Do them, or stop early with a reason.");
  }
  const outstanding = describeOutstanding(await countOutstanding(tx, count.id));
  if (outstanding) throw new AppError("conflict", `${refusal} Still to do: ${outstanding}.`);
  const state = await loadCountState(tx, count);
  const result = getDesign(state.plan).estimate(state);
  if (!result) throw new AppError("conflict", "There are too few reviews for an estimate. Extend the count.");
  return { state, result };
}
