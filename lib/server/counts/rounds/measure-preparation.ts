import type { Count } from "@/generated/prisma/client";
import { getMethodVersion } from "@/lib/sampling/methods";
import { measureExtraction } from "@/lib/server/features/measure-extraction";
import { readPlan } from "../load-count-state";
import { readStart } from "./read-start";

/** While a count waits for the features that its method's version names, the share that is ready. Otherwise null. */
export async function measurePreparation(count: Count): Promise<number | null> {
  if (count.status !== "running" || count.fullyDrawn || count.designError) return null;
  const { scoring } = getMethodVersion(readPlan(count));
  if (!scoring) return null;
  const { importIds } = await readStart(count.id);
  const share = await measureExtraction({ matterId: count.matterId, version: scoring.features }, importIds);
  return share < 1 ? share : null;
}
