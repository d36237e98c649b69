import type { Count } from "@/generated/prisma/client";
import type { HintSources } from "@/lib/scoring/hint-sources";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { OUTCOME_LABELS } from "@/lib/text/outcomes";
import type { SuppliedField } from "../frozen-fields";
import { hasEnded } from "../lock-count";
import { type EarlierCount, findEarlier } from "./find-earlier";

export interface InheritedCalls {
  field: SuppliedField;
  /** The count's hints, with that field as their earlier coding. */
  hints: HintSources;
  logged: { countId: string; calls: number };
}

/** By document, whether it was found relevant. A checker's call comes before the reviewer's. */
export async function readCalls({ id }: Pick<Count, "id">): Promise<Map<number, boolean>> {
  const draws = await db.draw.findMany({
    where: { countId: id },
    select: { documentId: true, outcome: true, checkOutcome: true },
  });
  return new Map(
    draws.flatMap(({ documentId, outcome, checkOutcome }) => {
      const call = checkOutcome ?? outcome;
      return call && call !== "cannot_review" ? [[documentId, call === "relevant"] as const] : [];
    }),
  );
}

/** An earlier count's calls as a field of the new one, so that they are frozen and verified like any other hint. */
export async function inheritCalls({
  documentIds,
  hints,
  ...key
}: EarlierCount & { documentIds: number[]; hints: HintSources }): Promise<InheritedCalls> {
  const earlier = await findEarlier(key);
  if (!hasEnded(earlier)) {
    throw new AppError("conflict", "The earlier count's calls can still change. Finish or abandon it first.");
  }
  if (hints.earlierCoding) {
    throw new AppError(
      "invalid",
      "A count takes an earlier count's calls or a field with earlier coding. Leave one out.",
    );
  }
  const calls = await readCalls(earlier);
  const { relevant, not_relevant: notRelevant } = OUTCOME_LABELS;
  const values: SuppliedField["values"] = {};
  documentIds.forEach((id, index) => {
    if (calls.has(id)) values[index] = calls.get(id) ? relevant : notRelevant;
  });
  if (!Object.values(values).includes(relevant)) {
    throw new AppError(
      "invalid",
      "The earlier count found none of these documents relevant, so its calls can steer nothing. Leave them out.",
    );
  }
  const name = `Calls in count ${earlier.id.slice(0, 8)}`;
  return {
    field: { name, values },
    hints: { ...hints, earlierCoding: { field: name, relevant: [relevant], notRelevant: [notRelevant] } },
    logged: { countId: earlier.id, calls: Object.keys(values).length },
  };
}
