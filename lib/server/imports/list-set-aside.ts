import { chainName } from "@/lib/server/audit/chain-name";
import type { Transaction } from "@/lib/server/db/prisma/client";
import type { SetAside } from "./events";
import { IMPORT_CHANGES } from "./hold-imports";

export interface SetAsideImport extends SetAside {
  how: "removed" | "left_out";
  /** ISO 8601. */
  at: string;
  actorId: string | null;
}

/** The imports and overlays that had been removed, or stood left out, at a time such as a count's start. */
export async function listSetAside(
  tx: Transaction,
  { matterId, at }: { matterId: string; at: Date },
): Promise<SetAsideImport[]> {
  const events = await tx.auditEvent.findMany({
    where: { chain: chainName({ matterId }), type: { in: IMPORT_CHANGES }, at: { lte: at } },
    orderBy: { sequence: "asc" },
  });
  const standing = new Map<string, SetAsideImport>();
  for (const { type, data, at, actorId } of events) {
    const about = data as unknown as SetAside;
    const how = type === "import.removed" ? "removed" : "left_out";
    if (type === "import.taken_back") standing.delete(about.importId);
    else standing.set(about.importId, { ...about, how, at: at.toISOString(), actorId });
  }
  return [...standing.values()];
}
