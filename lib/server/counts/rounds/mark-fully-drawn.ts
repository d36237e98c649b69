import type { Count } from "@/generated/prisma/client";
import { getDesign } from "@/lib/sampling/methods";
import type { RawQueries } from "@/lib/server/db/queries";
import { announceChange } from "@/lib/server/live/announce-change";
import { loadCountState } from "../load-count-state";

/** Notes on a locked count that its plan calls for no further round. Returns whether that is so. */
export async function markIfFullyDrawn(tx: RawQueries, count: Count): Promise<boolean> {
  if (count.fullyDrawn) return true;
  const state = await loadCountState(tx, count);
  if (getDesign(state.plan).readiness(state) !== "drawn") return false;
  await tx.$executeRaw`UPDATE "Count" SET "fullyDrawn" = true WHERE id = ${count.id}::uuid`;
  await announceChange(tx, count.id);
  return true;
}
