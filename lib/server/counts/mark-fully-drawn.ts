import type { Count } from "@/generated/prisma/client";
import { getDesign } from "@/lib/sampling/methods";
import type { Transaction } from "@/lib/server/db/client";
import { announceChange } from "@/lib/server/live/announce-change";
import { loadCountState } from "./load-count-state";

/** Notes on a locked count that its plan calls for no further round. Returns whether that is so. */
export async function markIfFullyDrawn(tx: Transaction, count: Count): Promise<boolean> {
  if (count.fullyDrawn) return true;
  const state = await loadCountState(tx, count);
  if (getDesign(state.plan).readiness(state) !== "drawn") return false;
  await tx.count.update({ where: { id: count.id }, data: { fullyDrawn: true } });
  await announceChange(tx, count.id);
  return true;
}
