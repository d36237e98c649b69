import type { Transaction } from "@/lib/server/db/prisma/client";
import { announceChange } from "@/lib/server/live/announce-change";

interface ReleaseOptions {
  matterId: string;
  userId: string;
}

/** Returns to the queue every draw that a person holds in a matter. Their decisions stay. */
export async function releaseLeases(tx: Transaction, { matterId, userId }: ReleaseOptions): Promise<void> {
  const counts = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Count" WHERE "matterId" = ${matterId}::uuid AND status IN ('running', 'paused')
    ORDER BY id FOR NO KEY UPDATE`;
  for (const { id } of counts) {
    const { count: released } = await tx.draw.updateMany({
      where: { countId: id, leasedToId: userId },
      data: { leasedToId: null, leaseExpiresAt: null },
    });
    if (released > 0) await announceChange(tx, id);
  }
}
