import type { ReviewEvents } from "@/lib/record/review-events";
import { buildEventInsert } from "@/lib/server/audit/record-event";
import { refuseIfEnded } from "@/lib/server/counts/lock-count";
import { requestRound } from "@/lib/server/counts/rounds/request-round";
import { prepared, type PreparedTransaction } from "@/lib/server/db/sql/prepared";
import {
  type DrawRecord,
  type DrawTarget,
  updateDraw,
  updateReferrals,
} from "@/lib/server/db/sql/review/draws";
import { type Statement, write } from "@/lib/server/db/sql/statement";
import { lockDraw, type LockedDraw, runReviewTransaction } from "./review-transaction";

type MoveType = Extract<keyof ReviewEvents, `draw.${string}`>;

export interface Move {
  /** What becomes of its lease and its questions. */
  change: Partial<Pick<DrawRecord, "holderId" | "referrals">>;
  leaseSeconds?: number;
  statement: Statement;
  /** Absent when nothing has moved that the record needs. */
  event?: { [Type in MoveType]: { type: Type; data: ReviewEvents[Type] } }[MoveType];
}

/** Moves a draw between queues without deciding it, along the same path as a decision. Null moves nothing. */
export async function moveDraw(
  { managerId, ...target }: DrawTarget & { managerId?: string },
  plan: (locked: LockedDraw, tx: PreparedTransaction) => Move | null | Promise<Move | null>,
): Promise<void> {
  const count = await runReviewTransaction(target.countId, async (tx) => {
    const locked = await lockDraw(tx, target, { asManager: managerId !== undefined });
    const { count, draw, chainEnd } = locked;
    refuseIfEnded(count);
    const move = await plan(locked, tx);
    if (!move) return count;
    const moved = { ...draw, ...move.change };
    const source = { matterId: count.matterId, countId: count.id, actorId: managerId ?? target.reviewerId };
    await tx.commit(
      move.statement,
      updateReferrals(moved),
      updateDraw(moved, move.leaseSeconds),
      move.event && write(buildEventInsert<MoveType>(chainEnd, { ...source, ...move.event })),
    );
    return count;
  });
  await requestRound(prepared, count);
}

/** The draw's questions, once the open ones are taken back: everyone's, or one person's. */
export function withdrawQuestions({ referrals }: DrawRecord, reviewerId?: string): DrawRecord["referrals"] {
  return referrals.map((referral) =>
    referral.status === "open" && referral.reviewerId === (reviewerId ?? referral.reviewerId)
      ? { ...referral, status: "withdrawn" }
      : referral,
  );
}
