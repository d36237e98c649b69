import type { Transaction } from "@/lib/server/db/prisma/client";
import type { OverlayAccount } from "@/lib/intake/overlay/types";

export interface AppliedOverlay extends OverlayAccount {
  name: string;
  /** ISO 8601. */
  appliedAt: string;
  /** None when the values came from one of the matter's own columns. */
  sources: { name: string; sha256: string | null }[];
}

/** The overlays that a count with this `fieldsRevision` reads, the oldest first. */
export async function listOverlays(
  tx: Transaction,
  { matterId, revision }: { matterId: string; revision: number },
): Promise<AppliedOverlay[]> {
  const overlays = await tx.import.findMany({
    where: { matterId, status: "done", revision: { lte: revision } },
    select: {
      name: true,
      finishedAt: true,
      account: true,
      sources: { select: { name: true, sha256: true }, orderBy: { position: "asc" } },
    },
    orderBy: { revision: "asc" },
  });
  return overlays.map(({ account, finishedAt, ...overlay }) => ({
    ...(account as OverlayAccount),
    ...overlay,
    appliedAt: finishedAt!.toISOString(),
  }));
}
