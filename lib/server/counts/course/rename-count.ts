import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { announceChange } from "@/lib/server/live/announce-change";
import { lockCount } from "../lock-count";
import type { CountActor } from "./change-count";

/** No report prints the name, so it can change even after the count has ended. */
export function renameCount({ countId, actorId, name }: CountActor & { name: string | null }): Promise<void> {
  return db.$transaction(async (tx) => {
    const { matterId, name: before } = await lockCount(tx, countId);
    if (name === before) return;
    await tx.count.update({ where: { id: countId }, data: { name } });
    await recordEvent(tx, { matterId, actorId, type: "count.renamed", data: { countId, name } });
    await announceChange(tx, countId);
  });
}
