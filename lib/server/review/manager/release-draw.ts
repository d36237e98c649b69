import { recordEvent } from "@/lib/server/audit/record-event";
import { lockOpenCount } from "@/lib/server/counts/lock-count";
import { db } from "@/lib/server/db/prisma/client";
import { loadDraw, onCount } from "../draw-record";
import { sendToBack } from "../queue/skip-draw";

interface ReleaseOptions {
  countId: string;
  drawId: string;
  managerId: string;
}

/** Takes a draw from whoever holds it. Their call, should it still come, is kept. */
export function releaseDraw({ countId, drawId, managerId }: ReleaseOptions): Promise<void> {
  return db.$transaction(async (tx) => {
    const count = await lockOpenCount(tx, countId);
    const draw = await loadDraw(tx, { countId, drawId, reviewerId: managerId });
    if (!draw.holderId) return;
    await sendToBack(tx, draw, draw.holderId);
    await recordEvent(tx, {
      ...onCount(count),
      actorId: managerId,
      type: "draw.released",
      data: { drawId: draw.id, fromId: draw.holderId },
    });
  });
}
