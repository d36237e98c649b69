import { type Count, Prisma } from "@/generated/prisma/client";
import { type DrawDecision, resolveDraw } from "@/lib/record/resolve-draw";
import type { Outcome } from "@/lib/sampling/design";
import { buildEventInsert, type ChainEnd, readChainEnd } from "@/lib/server/audit/record-event";
import { lockCount, refuseIfEnded } from "@/lib/server/counts/lock-count";
import { requestRound } from "@/lib/server/counts/rounds/request-round";
import type { RawQueries } from "@/lib/server/db/queries";
import { prepared } from "@/lib/server/db/sql/prepared";
import { AppError } from "@/lib/server/errors/app-error";
import { formatQuantity } from "@/lib/text/format";
import { chooseKind, findOwnDecision } from "@/lib/record/choose-kind";
import { commitDecision } from "../commit-decision";
import {
  buildDrawUpdate,
  type DrawRecord,
  type DrawTarget,
  loadDraw,
  loadServedDraw,
  moveReferrals,
  onCount,
} from "../draw-record";
import { type Lease, leaseWithinLock, replenishQueue } from "../queue/lease-draws";
import type { LeaseRequest } from "../schemas";
import { LEASE_SECONDS } from "../take-draws";

export interface DecisionOptions extends DrawTarget {
  /** A new UUID. Sending it again records nothing more. */
  id: string;
  /** Null withdraws the earlier call: an undo. */
  outcome: Outcome | null;
  tags?: string[];
  note?: string;
  privileged?: boolean;
  milliseconds?: number;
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

function idIsTaken(): AppError {
  return new AppError(
    "conflict",
    "This id belongs to a different decision. Send each decision with a new id.",
  );
}

/** The call's tags in the count's order, once they are known to fit its outcome. */
function checkTags({ tags: known, tagThreshold }: Count, { tags = [], outcome }: DecisionOptions): string[] {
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

/** The standing call that a decision would supersede or withdraw. */
function findSuperseded(
  earlier: DrawDecision[],
  { ruling, reviewerId }: DecisionOptions,
): DrawDecision | null {
  const last = ruling
    ? resolveDraw(earlier, { secondReview: false }).ruling
    : findOwnDecision(earlier, reviewerId);
  return last?.outcome ? last : null;
}

async function refuseOutsideDemo(tx: RawQueries, { matterId }: Count): Promise<void> {
  if (await tx.$executeRaw`SELECT FROM "Matter" WHERE id = ${matterId}::uuid AND "isDemo"`) return;
  throw new AppError("forbidden", "A simulated reviewer works in demo matters only. Review by hand here.");
}

interface PreparedDecision extends DrawDecision {
  /** Stores the decision, what follows for its draw, and its event. */
  statement: Prisma.Sql;
}

/** Checks a decision and moves the questions that it settles. The caller sends the rest, with its commit. */
async function prepareDecision(
  tx: RawQueries,
  { count, draw, chainEnd }: { count: Count; draw: DrawRecord; chainEnd: ChainEnd },
  options: DecisionOptions,
): Promise<PreparedDecision> {
  const { id, reviewerId, outcome, ruling, simulated = false } = options;
  if (simulated) await refuseOutsideDemo(tx, count);
  if (outcome === null && !findSuperseded(draw.decisions, options)) {
    throw new AppError("conflict", "There is no call of yours to undo on this draw. Decide it instead.");
  }
  const { instructionsVersion } = count;
  const kind = ruling ? "ruling" : chooseKind(draw, reviewerId);
  const tags = checkTags(count, options);

  const decision = { id, reviewerId, kind, outcome, tags };
  const referrals = await moveReferrals(
    tx,
    draw,
    !ruling
      ? { from: "open", to: "withdrawn", reviewerId }
      : outcome
        ? { from: "open", to: "answered" }
        : { from: "answered", to: "open" },
  );
  const colleagueId = draw.holderId === reviewerId || ruling ? null : draw.holderId;
  // An undo hands the draw back to whoever made it.
  const holderId = colleagueId ?? (outcome === null ? reviewerId : null);
  const decisions = [...draw.decisions, decision];
  const update = buildDrawUpdate(
    { ...draw, decisions, referrals, holderId },
    colleagueId ? 0 : LEASE_SECONDS,
  );
  const event = buildEventInsert(chainEnd, {
    ...onCount(count),
    actorId: reviewerId,
    type: "decision.recorded",
    data: { decisionId: id, drawId: draw.id, kind, outcome, tags, instructionsVersion, simulated },
  });
  const statement = Prisma.sql`
    WITH saved AS (${update}), decided AS (
      INSERT INTO "Decision" (id, "countId", "drawId", "reviewerId", kind, outcome, tags, note, privileged,
        "instructionsVersion", simulated, milliseconds, "createdAt")
      VALUES (${id}::uuid, ${count.id}::uuid, ${draw.id}::uuid, ${reviewerId}::uuid, ${kind}::"DecisionKind",
        ${outcome}::"Outcome", ${tags}::text[], ${options.note ?? ""}, ${options.privileged ?? false},
        ${instructionsVersion}, ${simulated}, ${options.milliseconds ?? null}::int, clock_timestamp())
    ) ${event}`;
  return { ...decision, statement };
}

/** Records a call, a change of mind, an undo or a ruling. It is durable by the time this returns. */
export async function recordDecision(options: DecisionOptions): Promise<RecordedDecision> {
  const { countId, reviewerId, next } = options;
  const id = options.id.toLowerCase();
  // Colleagues wait for the count's lock meanwhile, so all reads go in one round trip and the rest in another.
  const { count, ...recorded } = await commitDecision(options, async (tx) => {
    const [count, draw, chainEnd] = await Promise.all([
      lockCount(tx, countId),
      (options.ruling ? loadDraw : loadServedDraw)(tx, options),
      readChainEnd(tx, { countId }),
    ]);
    const place = draw.decisions.findIndex((decision) => decision.id === id);
    const repeated = draw.decisions[place];
    if (repeated && (repeated.reviewerId !== reviewerId || repeated.outcome !== options.outcome))
      throw idIsTaken();
    // A repeat is acknowledged even once the count has ended: its sender may have missed the first answer.
    if (!repeated) refuseIfEnded(count);

    const fresh = repeated ? null : await prepareDecision(tx, { count, draw, chainEnd }, { ...options, id });
    const [, lease] = await Promise.all([
      fresh && tx.$executeRaw(fresh.statement),
      next && leaseWithinLock(tx, count, { ...next, countId, reviewerId }),
      tx.commit(),
    ]);
    const earlier = repeated ? draw.decisions.slice(0, place) : draw.decisions;
    const replaced = findSuperseded(earlier, options) !== null;
    return { count, late: (fresh ?? repeated).kind === "late" && !replaced, replaced, next: lease };
  }).catch((error: unknown) => {
    throw (error as { constraint?: string }).constraint === "Decision_pkey" ? idIsTaken() : error;
  });
  await (next && recorded.next ? replenishQueue(recorded.next, next) : requestRound(prepared, count));
  return recorded;
}
