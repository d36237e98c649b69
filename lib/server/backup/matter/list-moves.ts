import { chainName } from "@/lib/server/audit/chain-name";
import type { Transaction } from "@/lib/server/db/prisma/client";

export interface Move {
  how: "exported" | "moved_in";
  /** ISO 8601. */
  at: string;
}

/** When a matter was exported or brought in. An export holds the seeds of its unfinished counts. */
export async function listMoves(
  tx: Transaction,
  { matterId, since }: { matterId: string; since: Date },
): Promise<Move[]> {
  const events = await tx.auditEvent.findMany({
    where: {
      chain: chainName({ matterId }),
      type: { in: ["matter.exported", "matter.moved_in"] },
      at: { gte: since },
    },
    orderBy: { sequence: "asc" },
  });
  return events.map(({ type, at }) => ({
    how: type === "matter.exported" ? "exported" : "moved_in",
    at: at.toISOString(),
  }));
}
