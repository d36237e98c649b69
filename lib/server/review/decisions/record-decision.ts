/** A decision, from the request to the disk: a call, a change of mind, an undo, a ruling or a check. */
import { randomBytes } from "node:crypto";
import type { Count } from "@/generated/prisma/client";
import { canCheck } from "@/lib/record/check-events";
import { chooseKind, findOwnDecision } from "@/lib/record/choose-kind";
import { findDrawState } from "@/lib/record/draw-states";
import { type DecisionKind, resolveDraw } from "@/lib/record/resolve-draw";
import type { Outcome } from "@/lib/sampling/design";
import { buildEventInsert } from "@/lib/server/audit/record-event";
import { refuseIfEnded } from "@/lib/server/counts/lock-count";
import { requestRound } from "@/lib/server/counts/rounds/request-round";
import { prepared } from "@/lib/server/db/sql/prepared";
import {
  DEFER_FLUSH,
  flushDecision,
  insertDecision,
  type NewDecision,
  selectIsDemo,
} from "@/lib/server/db/sql/review/decisions";
import {
  type DrawRecord,
  type DrawTarget,
  isAsked,
  type StoredDecision,
  updateDraw,
  updateReferrals,
} from "@/lib/server/db/sql/review/draws";
import { LEASE_SECONDS } from "@/lib/server/db/sql/review/leases";
import { run, type Statement, write } from "@/lib/server/db/sql/statement";
import { AppError } from "@/lib/server/errors/app-error";
import type { MatterAccess } from "@/lib/server/matters/permissions";
import { formatQuantity } from "@/lib/text/format";
import { showHand } from "../documents/show-hand";
import { withdrawQuestions } from "../move-draw";
import { checkScope, type Lease, planLease, replenishQueue } from "../queue/lease-draws";
import { lockDraw, type LockedDraw, runReviewTransaction } from "../review-transaction";
import type { LeaseRequest, Receipt } from "../schemas";

export interface DecisionOptions extends DrawTarget {
  /** A new UUID. Sending it again records nothing more. */
  id: string;
  /** Null withdraws the earlier call: an undo. */
  outcome: Outcome | null;
  tags?: string[];
  note?: string;
  privileged?: boolean;
  milliseconds?: number;
  /** For a call that waited in a browser: how long, under which instructions, and after which of its own. */
  waitedMilliseconds?: number;
  instructionsVersion?: number;
  followsId?: string;
  /** A case manager's call that supersedes the others. It needs no lease; the caller checks the role. */
  ruling?: boolean;
  /** For demo matters only. */
  simulated?: boolean;
  /** Lease the next draws in the same transaction. */
  next?: Partial<LeaseRequest>;
}

export interface RecordedDecision {
  late: boolean;
  replaced: boolean;
  next?: Lease;
}

type Call = DecisionOptions & { madeAt: number };

/** Records the call of the person asking and, if they want, gives them their next documents. */
export async function answerDecision(
  { actor, role }: MatterAccess,
  request: Omit<DecisionOptions, "reviewerId" | "simulated" | "next"> & { next?: LeaseRequest },
): Promise<Receipt> {
  if (request.next) checkScope(role, request.next);
  const { next, ...receipt } = await recordDecision({ ...request, reviewerId: actor.id });
  return { id: request.id, ...receipt, next: next && request.next && (await showHand(next, request.next)) };
}

/** The decision is durable by the time this returns. */
export async function recordDecision(options: DecisionOptions): Promise<RecordedDecision> {
  const { countId, reviewerId, next } = options;
  const call = {
    ...options,
    id: options.id.toLowerCase(),
    madeAt: Date.now() - (options.waitedMilliseconds ?? 0),
  };

  // Colleagues wait for the count's lock meanwhile, so all reads go in one round trip and all writes in another.
  const { count, ...recorded } = await runReviewTransaction(countId, async (tx) => {
    const locked = await lockDraw(tx, call, { asManager: call.ruling, first: DEFER_FLUSH });
    const { count, draw } = locked;
    if (call.simulated && !(await run(tx, selectIsDemo(count.matterId)))) {
      throw new AppError(
        "forbidden",
        "A simulated reviewer works in demo matters only. Review by hand here.",
      );
    }

    // A repeat is acknowledged even once the count has ended: its sender may have missed the first answer.
    const repeated = findRepeated(draw, call);
    const fresh = repeated ? null : makeDecision(locked, call);
    const lease = next && planLease(count, { ...next, countId, reviewerId });
    const writes = fresh ? listWrites(locked, fresh) : [];
    const taken = (await tx.commit(...writes, lease?.statement)).at(-1) ?? undefined;

    const { kind } = (fresh ?? repeated)!;
    const earlier = draw.decisions.slice(0, repeated && draw.decisions.indexOf(repeated));
    const replaced = Boolean(findSuperseded(earlier, kind, reviewerId)?.outcome);
    return { count, late: kind === "late" && !replaced, replaced, next: lease?.conclude(taken) };
  }).catch((error: unknown) => {
    throw (error as { constraint?: string }).constraint === "Decision_pkey" ? idIsTaken() : error;
  });

  // The wait for the disk comes after the commit that frees the lock, so many decisions share one flush.
  if (!(await run(prepared, flushDecision(call.id)))) {
    throw new AppError(
      "unavailable",
      "The database restarted before this decision was saved. Send it again.",
    );
  }
  await (next && recorded.next ? replenishQueue(recorded.next, next) : requestRound(prepared, count));
  return recorded;
}

function conflict(message: string): AppError {
  return new AppError("conflict", message);
}

function idIsTaken(): AppError {
  return conflict("This id belongs to a different decision. Send each decision with a new id.");
}

function findRepeated(
  { decisions }: DrawRecord,
  { id, reviewerId, outcome }: Call,
): StoredDecision | undefined {
  const repeated = decisions.find((decision) => decision.id === id);
  if (repeated && (repeated.reviewerId !== reviewerId || repeated.outcome !== outcome)) throw idIsTaken();
  return repeated;
}

/** Refuses a call that cannot be made, and otherwise says what it amounts to. */
function makeDecision({ count, draw }: LockedDraw, call: Call): NewDecision {
  const { id, reviewerId, outcome, madeAt } = call;
  refuseIfEnded(count);
  const kind = count.checkDesign ? admitCheck(count, draw, call) : admitReview(count, draw, call);
  refuseIfOvertaken(draw, call);
  if (outcome === null && !findSuperseded(draw.decisions, kind, reviewerId)?.outcome) {
    throw conflict("There is no call of yours to undo on this draw. Decide it instead.");
  }
  const undoesRuling = kind === "ruling" && outcome === null;
  return {
    ...{ id, countId: count.id, drawId: draw.id, reviewerId, kind, outcome, madeAt },
    tags: checkTags(count, call),
    note: call.note ?? "",
    privileged: call.privileged ?? false,
    instructionsVersion: Math.min(count.instructionsVersion, call.instructionsVersion ?? Infinity),
    simulated: call.simulated ?? false,
    milliseconds: call.milliseconds ?? null,
    restoresId: undoesRuling ? resolveDraw(draw.decisions, draw).rulingBefore?.id : undefined,
  };
}

function admitReview(count: Count, draw: DrawRecord, { ruling, reviewerId, outcome }: Call): DecisionKind {
  if (ruling) return "ruling";
  if (count.checkerIds.includes(reviewerId) && !findOwnDecision(draw.decisions, reviewerId)) {
    throw conflict(
      "You check this count, so you do not review it. Your checks come once the reviews are done.",
    );
  }
  const isAnswered = draw.referrals.some(
    (asked) => asked.reviewerId === reviewerId && asked.status === "answered",
  );
  if (isAnswered && outcome && outcome !== resolveDraw(draw.decisions, draw).outcome) {
    throw conflict(
      "The case manager has answered your question with a ruling, which stands. It is in your history. If you disagree, tell them.",
    );
  }
  return chooseKind(draw, reviewerId);
}

/** The checks were picked from the calls as they stood, so from then on those calls stay. */
function admitCheck(count: Count, draw: DrawRecord, { ruling, reviewerId }: Call): DecisionKind {
  const resolved = resolveDraw(draw.decisions, draw);
  const isTheirs =
    count.checkerIds.includes(reviewerId) && draw.isPickedForCheck && canCheck(resolved, reviewerId);
  if (ruling || !isTheirs) {
    throw conflict(
      "The checks have begun, so calls and rulings can no longer change. The checks correct for mistakes.",
    );
  }
  if (count.checksWaived) throw conflict("The case manager has waived the checks, so no more are taken.");
  if (resolved.check && resolved.check.reviewerId !== reviewerId) {
    throw conflict(
      "Another checker has checked this document meanwhile, and their check stands. Go on to the next.",
    );
  }
  return "check";
}

/** A call that waited offline must not replace a newer one that its maker has made elsewhere. */
function refuseIfOvertaken({ decisions }: DrawRecord, call: Call): void {
  if (call.waitedMilliseconds === undefined) return;
  const last = decisions.findLast(({ kind, reviewerId }) =>
    call.ruling ? kind === "ruling" : reviewerId === call.reviewerId,
  );
  if (last && last.id !== call.followsId?.toLowerCase() && last.madeAt > call.madeAt) {
    throw conflict(
      "A newer call on this document was saved from another window or machine, and it stands. To change it, open the document from your history.",
    );
  }
}

/** The decision that one of this kind would supersede or withdraw. */
function findSuperseded(
  earlier: StoredDecision[],
  kind: DecisionKind,
  reviewerId: string,
): Pick<StoredDecision, "outcome"> | null | undefined {
  if (kind !== "ruling" && kind !== "check") return findOwnDecision(earlier, reviewerId);
  return resolveDraw(earlier, { secondReview: false })[kind];
}

/** The call's tags in the count's order, once they are known to fit its outcome. */
function checkTags({ tags: known, tagThreshold }: Count, { tags = [], outcome }: Call): string[] {
  const unknown = tags.find((tag) => !known.includes(tag));
  if (unknown !== undefined) {
    throw new AppError("invalid", `This count has no tag "${unknown}". Use only the tags that it defines.`);
  }
  if (outcome === null || outcome === "cannot_review") return [];
  const chosen = known.filter((tag) => tags.includes(tag));
  if (tagThreshold !== null && chosen.length >= tagThreshold !== (outcome === "relevant")) {
    throw new AppError(
      "invalid",
      `In this count a document is relevant when it has at least ${formatQuantity(tagThreshold, "tag")}, and this one has ${chosen.length}. Change the tags or the outcome.`,
    );
  }
  return chosen;
}

/** The decision, what follows for its draw, and its event. */
function listWrites({ count, draw, chainEnd }: LockedDraw, decision: NewDecision): (Statement | null)[] {
  const { id, reviewerId, kind, outcome, tags, instructionsVersion, simulated, restoresId } = decision;
  const colleagueId = draw.holderId === reviewerId || kind === "ruling" ? null : draw.holderId;
  const decided = {
    ...draw,
    decisions: [...draw.decisions, decision],
    referrals: settleQuestions(draw, decision),
    // An undo hands the draw back to whoever made it.
    holderId: colleagueId ?? (outcome === null ? reviewerId : null),
  };
  const role = draw.role === "manager" ? "manager" : "reviewer";
  const event = buildEventInsert(chainEnd, {
    matterId: count.matterId,
    countId: count.id,
    actorId: reviewerId,
    type: "decision.recorded",
    data: {
      ...{ decisionId: id, drawId: draw.id, kind, outcome, tags, instructionsVersion, simulated, role },
      restoresId: restoresId ?? undefined,
      tagsSalt: count.tags.length > 0 ? randomBytes(16).toString("hex") : undefined,
      sawResults: role === "manager" || !count.blind || count.sightedIds.includes(reviewerId),
      prompt: findDrawState({ ...resolveDraw(draw.decisions, draw), isAsked: isAsked(draw) }).managerReason,
    },
  });
  return [
    insertDecision(decision),
    updateReferrals(decided),
    updateDraw(decided, colleagueId ? 0 : LEASE_SECONDS),
    write(event),
  ];
}

/** A call withdraws its maker's question. A ruling answers all, and its undo reopens those that it answered. */
function settleQuestions(
  draw: DrawRecord,
  { kind, outcome, reviewerId, restoresId }: NewDecision,
): DrawRecord["referrals"] {
  if (kind !== "ruling") return withdrawQuestions(draw, reviewerId);
  const answeredUntil = draw.decisions.find(({ id }) => id === restoresId)?.madeAt ?? -Infinity;
  return draw.referrals.map((referral) =>
    referral.status === "withdrawn"
      ? referral
      : { ...referral, status: outcome || referral.askedAt <= answeredUntil ? "answered" : "open" },
  );
}
