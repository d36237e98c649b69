import { db } from "@/lib/server/db/prisma/client";
import { can, type MatterAccess } from "@/lib/server/matters/permissions";
import { findCallVisibility } from "./call-visibility";
import { loadStandingCalls } from "./load-standing-calls";
import type { StandingCall } from "./schemas";

export interface CallsInCount {
  countId: string;
  title: string;
  calls: StandingCall[];
}

/**
 * A document's calls, newest count first. A count whose calls the person may not see yet is left out whole, since
 * even a mention would tell them that the document was drawn.
 */
export async function listDocumentCalls(
  { actor, matterId, role }: MatterAccess,
  documentId: number,
): Promise<CallsInCount[]> {
  if (!can(role, "matter:manage")) return [];
  const draws = await db.draw.findMany({
    where: { documentId, outcome: { not: null }, count: { matterId } },
    select: { id: true, count: true },
    orderBy: { count: { createdAt: "desc" } },
  });
  const listed: CallsInCount[] = [];
  for (const { id, count } of draws) {
    const visibility = await findCallVisibility(count, actor.id);
    if (visibility.isSealed || visibility.hiddenDrawIds.has(id)) continue;
    const calls = (await loadStandingCalls([id], visibility)).get(id) ?? [];
    listed.push({ countId: count.id, title: count.name ?? count.question, calls });
  }
  return listed;
}
