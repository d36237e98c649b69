import { AppError } from "@/lib/server/errors/app-error";
import { changeCount } from "./change-count";
import type { Reasoned } from "./reason";

/** Draws no further round. What is drawn must still be reviewed, because a drawn document is never dropped. */
export function stopCountEarly({ reason, ...target }: Reasoned): Promise<void> {
  return changeCount(target, async (count, tx) => {
    if (count.fullyDrawn) {
      throw new AppError(
        "conflict",
        "Every round is already drawn. Review what is open, then finish the count.",
      );
    }
    const drawn = await tx.draw.count({ where: { countId: count.id } });
    if (drawn === 0)
      throw new AppError("conflict", "Nothing is drawn yet. Wait a moment, or abandon the count.");
    return {
      update: { fullyDrawn: true, stoppedEarly: true, designError: null },
      type: "count.stopped_early",
      data: { reason, drawn },
    };
  });
}
