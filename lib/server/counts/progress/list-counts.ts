import { db } from "@/lib/server/db/prisma/client";
import { listMatters } from "@/lib/server/matters/list-matters";
import type { Actor, MatterAccess } from "@/lib/server/matters/permissions";
import type { CountSummary } from "../schemas";
import { summarizeCount } from "./summarize-count";

/** A matter's counts, newest first. */
export async function listCounts(
  { matterId, role }: Pick<MatterAccess, "matterId" | "role">,
  { openOnly = false }: { openOnly?: boolean } = {},
): Promise<CountSummary[]> {
  const counts = await db.count.findMany({
    where: { matterId, status: openOnly ? { in: ["running", "paused"] } : undefined },
    include: { matter: true },
    orderBy: { createdAt: "desc" },
  });
  return Promise.all(counts.map(async (count) => (await summarizeCount(count, role)).summary));
}

/** The running and paused counts of all of a person's matters, newest first. */
export async function listOpenCounts(actor: Actor): Promise<CountSummary[]> {
  const counts: CountSummary[] = [];
  for (const { id, role, openCounts } of await listMatters(actor)) {
    if (openCounts > 0) counts.push(...(await listCounts({ matterId: id, role }, { openOnly: true })));
  }
  return counts.sort((left, right) => right.createdAt.localeCompare(left.createdAt));
}
