import { randomUUID } from "node:crypto";
import type { Count } from "@/generated/prisma/client";
import { sha256 } from "@/lib/record/chain";
import { countDrawn } from "@/lib/sampling/count-state";
import type { CountState } from "@/lib/sampling/design";
import { drawRound } from "@/lib/sampling/draw-round";
import { getDesign } from "@/lib/sampling/methods";
import { chooseSecondReviews } from "@/lib/sampling/second-review";
import { buildEventInsert, selectChainEnd } from "@/lib/server/audit/record-event";
import { prepared, type PreparedTransaction } from "@/lib/server/db/sql/prepared";
import { write } from "@/lib/server/db/sql/statement";
import type { DesignedRound } from "./design-next-round";
import { selectLockedCount } from "../lock-count";
import { markIfFullyDrawn } from "./mark-fully-drawn";
import { loadPopulationIds } from "../population";

/** Rolls back a round that has been written. */
class Overtaken extends Error {}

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
  const documentIds = await loadPopulationIds(countId);
  const firstPosition = countDrawn(state);
  const rows = draws.map(({ index, ...draw }, offset) => ({
    ...draw,
    position: firstPosition + offset,
    populationIndex: index,
    documentId: documentIds[index],
  }));
  const data = { design: described, membershipHash: sha256(membership), draws };

  const mayBeLast =
    getDesign(state.plan).readiness({
      ...state,
      rounds: [...state.rounds, { ...described, draws: drawn }],
    }) === "drawn";

  // Writing a round takes far longer than a decision, so the lock that reviewers wait for comes last.
  async function store(tx: PreparedTransaction): Promise<void> {
    // A matter that is being deleted holds the count's lock and would wait for these rows: go before it or after.
    await tx.$executeRaw`SELECT FROM "Matter" WHERE id = ${matterId}::uuid FOR SHARE`;
    const inserted = await tx.$executeRaw`
      INSERT INTO "Round" ("countId", number, design, membership, histogram)
      SELECT id, ${round}, ${JSON.stringify(described)}::jsonb, ${membership}::bytea,
        ${histogram && JSON.stringify(histogram)}::jsonb
      FROM "Count" WHERE id = ${countId}::uuid
      ON CONFLICT DO NOTHING`;
    if (inserted === 0) return;
    await tx.$executeRaw`
      INSERT INTO "Draw" (id, "countId", round, position, stratum, "populationIndex", "documentId", probability,
        "secondReview", tags)
      SELECT id, ${countId}::uuid, ${round}, position, stratum, "populationIndex", "documentId", probability,
        "secondReview", '{}'
      FROM json_populate_recordset(NULL::"Draw", ${JSON.stringify(rows)}::json)`;
    const [current, chainEnd] = await tx.batch(selectLockedCount(countId), selectChainEnd({ countId }));
    if (current.status !== "running" || current.fullyDrawn) throw new Overtaken();
    if (JSON.stringify(current.plan) !== JSON.stringify(count.plan)) throw new Overtaken();
    const event = buildEventInsert(chainEnd, { matterId, countId, actorId: null, type: "round.drawn", data });
    if (mayBeLast) await markIfFullyDrawn(tx, current);
    await tx.commit(write(event));
  }
  await prepared.$transaction(store).catch((error: unknown) => {
    if (!(error instanceof Overtaken)) throw error;
  });
}
