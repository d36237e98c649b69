import { changeCount } from "@/lib/server/counts/course/change-count";
import type { Reasoned } from "@/lib/server/counts/course/reason";
import { AppError } from "@/lib/server/errors/app-error";
import { formatQuantity } from "@/lib/text/format";
import { checkCheckers } from "./check-checkers";
import { findUncheckable } from "./find-uncheckable";
import { measureChecks } from "./read-checks";

/** Names other checkers, as when one has left. The checks that are made stay. */
export function changeCheckers({
  reason,
  checkerIds: named,
  ...target
}: Reasoned & { checkerIds: string[] }): Promise<void> {
  return changeCount(target, async (count, tx) => {
    const { id: countId, matterId } = count;
    const stage = (await measureChecks(tx, count))?.stage;
    if (stage !== "planned" && stage !== "running") {
      throw new AppError("conflict", "No checks are waiting in this count, so it needs no checkers.");
    }
    const needsReviewer = stage === "planned" && !count.fullyDrawn;
    const checkerIds = await checkCheckers(tx, {
      matterId,
      actorId: target.actorId,
      checkerIds: named,
      needsReviewer,
    });
    // Before the pick, too: whatever its only checker has called would go unchecked.
    const open = stage === "running" ? { checkPosition: { not: null }, checkOutcome: null } : {};
    const [before, after] = [
      await findUncheckable(tx, { countId, ...open }, count.checkerIds),
      await findUncheckable(tx, { countId, ...open }, checkerIds),
    ];
    const stranded = after.filter((index) => !before.includes(index)).length;
    if (stranded > 0) {
      throw new AppError(
        "conflict",
        `Nobody may check their own call, so ${formatQuantity(stranded, "document")} could not be checked. Name a checker who has not reviewed in this count.`,
      );
    }
    const moved = [...count.checkerIds, ...checkerIds].filter(
      (id) => count.checkerIds.includes(id) !== checkerIds.includes(id),
    );
    await tx.draw.updateMany({
      where: { countId, leasedToId: { in: moved } },
      data: { leasedToId: null, leaseExpiresAt: null },
    });
    return { update: { checkerIds }, type: "checks.reassigned", data: { checkerIds, reason } };
  });
}
