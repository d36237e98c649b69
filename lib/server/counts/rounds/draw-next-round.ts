import { getDesign } from "@/lib/sampling/methods";
import { PlanError } from "@/lib/sampling/plan-error";
import { db } from "@/lib/server/db/prisma/client";
import { explainError } from "@/lib/server/errors/explain-error";
import { announceChange } from "@/lib/server/live/announce-change";
import { designNextRound } from "./design-next-round";
import { loadCountState } from "../load-count-state";
import { lockCount } from "../lock-count";
import { markIfFullyDrawn } from "./mark-fully-drawn";
import { Postponed, postponeRound, resumeRounds, type RoundRequest } from "./postpone-round";
import { storeRound } from "./store-round";
import { trackDesign } from "./track-design";

/** Every decision asks again until the round is stored, and those requests must neither design it nor wait. */
const countsInHand = new Set<string>();

async function advance({ countId, round }: RoundRequest): Promise<void> {
  const count = await db.count.findUnique({ where: { id: countId } });
  if (count?.status !== "running" || count.fullyDrawn) return;
  const state = await loadCountState(db, count);
  if (state.rounds.length >= round) return;
  const readiness = getDesign(state.plan).readiness(state);
  if (readiness === "drawn")
    await db.$transaction(async (tx) => markIfFullyDrawn(tx, await lockCount(tx, countId)));
  if (readiness !== "ready") return;
  await trackDesign(countId, async () => storeRound(count, state, await designNextRound(count, state)));
}

async function advanceOrReport(request: RoundRequest): Promise<void> {
  try {
    await advance(request);
  } catch (error) {
    if (error instanceof Postponed) throw error;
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
export async function drawNextRound(request: RoundRequest): Promise<void> {
  const { countId, round } = request;
  if (await db.round.count({ where: { countId, number: round } })) return;
  if (countsInHand.has(countId)) {
    await postponeRound(request);
    // The job in hand may have ended meanwhile, too early to resume this one.
    if (!countsInHand.has(countId)) await resumeRounds();
    return;
  }
  countsInHand.add(countId);
  try {
    await advanceOrReport(request);
  } catch (error) {
    if (!(error instanceof Postponed)) throw error;
    return await postponeRound(request);
  } finally {
    countsInHand.delete(countId);
  }
  await resumeRounds();
}
