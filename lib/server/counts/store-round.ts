import { randomUUID } from "node:crypto";
import type { Count } from "@/generated/prisma/client";
import { sha256 } from "@/lib/report/chain";
import { countDrawn } from "@/lib/sampling/count-state";
import type { CountState } from "@/lib/sampling/design";
import { drawRound } from "@/lib/sampling/draw-round";
import { chooseSecondReviews } from "@/lib/sampling/second-review";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/client";
import { toJson } from "@/lib/server/db/to-json";
import type { DesignedRound } from "./design-next-round";
import { lockCount } from "./lock-count";
import { markIfFullyDrawn } from "./mark-fully-drawn";
import { loadPopulationIds } from "./population";

/** Draws a designed round and stores it, unless another worker or a manager came first. */
export async function storeRound(
  count: Count,
  state: CountState,
  { design, histogram }: DesignedRound,
): Promise<void> {
  const { id: countId, matterId, seed } = count;
  const { membership, ...described } = design;
  const round = design.number;
  const drawn = drawRound(design, seed);
  const secondReviews = chooseSecondReviews({
    seed,
    round,
    draws: drawn.length,
    share: count.secondReviewShare,
  });
  const draws = drawn.map(({ index, stratum, probability }, position) => ({
    id: randomUUID(),
    index,
    stratum,
    probability,
    secondReview: secondReviews[position],
  }));
  const documentIds = await loadPopulationIds(db, countId);
  const firstPosition = countDrawn(state);
  const data = { design: described, membershipHash: sha256(membership), draws };

  await db.$transaction(async (tx) => {
    const current = await lockCount(tx, countId);
    if (current.status !== "running" || current.fullyDrawn) return;
    if (JSON.stringify(current.plan) !== JSON.stringify(count.plan)) return;
    if ((await tx.round.count({ where: { countId } })) >= round) return;
    await tx.round.create({
      data: {
        countId,
        number: round,
        design: toJson(described),
        membership: new Uint8Array(membership),
        histogram: histogram ?? undefined,
      },
      select: { number: true },
    });
    await tx.draw.createMany({
      data: draws.map(({ index, ...draw }, offset) => ({
        ...draw,
        countId,
        round,
        position: firstPosition + offset,
        populationIndex: index,
        documentId: documentIds[index],
        tags: [],
      })),
    });
    await recordEvent(tx, { matterId, countId, actorId: null, type: "round.drawn", data });
    await markIfFullyDrawn(tx, current);
  });
}
