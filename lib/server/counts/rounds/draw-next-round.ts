import { getDesign } from "@/lib/sampling/methods";
import { PlanError } from "@/lib/sampling/plan-error";
import { db } from "@/lib/server/db/prisma/client";
import { createTurns } from "@/lib/server/turns/take-turns";
import { explainError } from "@/lib/server/errors/explain-error";
import { announceChange } from "@/lib/server/live/announce-change";
import { designNextRound } from "./design-next-round";
import { loadCountState } from "../load-count-state";
import { loadPopulation } from "./load-population";
import { lockCount } from "../lock-count";
import { markIfFullyDrawn } from "./mark-fully-drawn";
import { storeRound } from "./store-round";
import { trackDesign } from "./track-design";

export interface RoundRequest {
  countId: string;
  /** The round that was asked for. A request for one that exists by now does nothing. */
  round: number;
}

/** Every decision asks again until the round is stored, and those requests must not each design it. */
const takeTurn = createTurns();

async function advance({ countId, round }: RoundRequest): Promise<void> {
  if (await db.round.count({ where: { countId, number: round } })) return;
  const count = await db.count.findUnique({ where: { id: countId } });
  if (count?.status !== "running" || count.fullyDrawn) return;
  const state = await loadCountState(db, count);
  if (state.rounds.length >= round) return;
  const readiness = getDesign(state.plan).readiness(state);
  if (readiness === "drawn")
    await db.$transaction(async (tx) => markIfFullyDrawn(tx, await lockCount(tx, countId)));
  if (readiness !== "ready") return;
  await trackDesign(countId, async () => storeRound(count, state, await designNextRound(count, state)));
  // The features load while the first round is reviewed. If that fails, the next round says so.
  if (round === 1) loadPopulation(count).catch(() => {});
}

async function advanceOrReport(request: RoundRequest): Promise<void> {
  try {
    await advance(request);
  } catch (error) {
    const explained = error instanceof PlanError ? null : explainError(error);
    // The queue tries again by itself once the database is back.
    if (explained?.code === "unavailable") throw explained;
    const designError = (explained ?? (error as PlanError)).message;
    await db.$transaction(async (tx) => {
      await tx.count.updateMany({ where: { id: request.countId }, data: { designError } });
      await announceChange(tx, request.countId);
    });
  }
}

/** The worker's step: designs and draws a count's next round, if its design is ready for one. */
export function drawNextRound(request: RoundRequest): Promise<void> {
  return takeTurn(request.countId, () => advanceOrReport(request));
}
