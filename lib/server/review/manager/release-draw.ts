import { serveDraw } from "@/lib/server/db/sql/review/draws";
import { moveDraw } from "../move-draw";

interface ReleaseOptions {
  countId: string;
  drawId: string;
  managerId: string;
}

/** Takes a draw from whoever holds it, and puts it last in their queue. Their call, should it still come, is kept. */
export function releaseDraw(options: ReleaseOptions): Promise<void> {
  return moveDraw({ ...options, reviewerId: options.managerId }, ({ draw: { id, holderId } }) => {
    if (!holderId) return null;
    return {
      statement: serveDraw({ ...options, reviewerId: holderId }, "last"),
      change: { holderId: null },
      event: { type: "draw.released", data: { drawId: id, fromId: holderId } },
    };
  });
}
