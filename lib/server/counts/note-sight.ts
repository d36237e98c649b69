import type { Transaction } from "@/lib/server/db/prisma/client";

/**
 * Call it when a person stops being able to read results: in one matter, or as an admin in all where they have no
 * role. Their later calls in the counts that are under way are then not reported as blind.
 */
export async function noteSight(
  tx: Transaction,
  { userId, matterId }: { userId: string; matterId?: string },
): Promise<void> {
  await tx.count.updateMany({
    where: {
      ...(matterId ? { matterId } : { matter: { members: { none: { userId } } } }),
      status: { in: ["running", "paused"] },
      NOT: { sightedIds: { has: userId } },
    },
    data: { sightedIds: { push: userId } },
  });
}
