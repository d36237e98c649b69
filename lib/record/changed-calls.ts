/** Every way in which a call in a count came to differ from the one first made, and who made it differ. */
import type { Outcome } from "@/lib/sampling/design";
import type { RecordedEvent } from "./events";
import { findFirstCall } from "./first-calls";
import type { History, RecordedDecision, RecordedDraw } from "./history";
import { resolveDraw } from "./resolve-draw";

export interface ChangedCall {
  draw: RecordedDraw;
  from: Outcome;
  to: Outcome;
  /** The last decision that moved the call in force. */
  decision: RecordedDecision;
  /** "own": whoever made the first call changed it. "replaced": they withdrew it, and another called afresh. */
  how: "own" | "ruling" | "replaced";
  /** Null where the log does not say. */
  role: "manager" | "reviewer" | null;
  /** What had put the draw before the case manager. Their own question or late call does not count. */
  prompt: "asked" | "disagreement" | "late" | null;
}

/** Logs before release 0.3.0 name no role, but only a case manager could ever rule. */
export function findRole({ role, kind }: RecordedDecision): ChangedCall["role"] {
  return role ?? (kind === "ruling" ? "manager" : null);
}

/** Whether its maker could see the estimate; null where the log does not say. */
export function couldSeeEstimate({ started }: History, decision: RecordedDecision): boolean | null {
  return decision.sawResults ?? (decision.kind === "ruling" || !started.data.blind ? true : null);
}

/** Who had a question about the draw open when this decision was made. */
function findAskers(events: readonly RecordedEvent[], { draw, sequence }: RecordedDecision): Set<unknown> {
  const askers = new Set<string | null>();
  for (const { type, data, actorId, sequence: at } of events) {
    if (at >= sequence) break;
    if (!("drawId" in data) || data.drawId !== draw.id) continue;
    if (type === "draw.referred") askers.add(actorId);
    else if (type === "draw.recalled") askers.delete(actorId);
    else if (type === "draw.reassigned" || ("kind" in data && data.kind === "ruling")) askers.clear();
  }
  return askers;
}

function findPrompt(events: readonly RecordedEvent[], decision: RecordedDecision): ChangedCall["prompt"] {
  if (decision.prompt === null) return null;
  const { draw, sequence, reviewerId } = decision;
  const before = draw.decisions.filter(
    (each) => each.sequence < sequence && (each.kind !== "late" || each.reviewerId !== reviewerId),
  );
  const { dispute } = resolveDraw(before, { secondReview: false });
  return dispute ?? ([...findAskers(events, decision)].some((id) => id !== reviewerId) ? "asked" : null);
}

/** The draws whose call in force is not the first call ever made on them. */
export function listChangedCalls(events: readonly RecordedEvent[], history: History): ChangedCall[] {
  return history.draws.flatMap((draw): ChangedCall[] => {
    const { decisions, outcome: to } = draw;
    const first = findFirstCall(decisions);
    if (!first?.outcome || !to || first.outcome === to) return [];
    const decision = decisions.findLast(
      (_, at) => resolveDraw(decisions.slice(0, at), { secondReview: false }).outcome !== to,
    )!;
    const isOwn = decision.reviewerId === first.reviewerId;
    const how = isOwn ? "own" : decision.kind === "ruling" ? "ruling" : "replaced";
    const prompt = findPrompt(events, decision);
    return [{ draw, from: first.outcome, to, decision, how, role: findRole(decision), prompt }];
  });
}

/**
 * Whether anyone who could see the estimate did a reviewer's work. A ruling is that too when it comes before any
 * review and answers nobody's question.
 */
export function wasReviewedInView(events: readonly RecordedEvent[], history: History): boolean {
  return history.decisions.some((decision) => {
    if (!decision.outcome || decision.kind === "check" || !couldSeeEstimate(history, decision)) return false;
    if (decision.kind !== "ruling") return true;
    return findFirstCall(decision.draw.decisions) === decision && !findPrompt(events, decision);
  });
}

export interface ChangedReview {
  draw: RecordedDraw;
  from: Outcome;
  /** Null if it was withdrawn and not made again. */
  to: Outcome | null;
}

/** The second reviews, or the checks, that no longer say what they first said. */
export function listChangedReviews({ draws }: History, kind: "second" | "check"): ChangedReview[] {
  return draws.flatMap((draw) => {
    const from = draw.decisions.find((decision) => decision.kind === kind && decision.outcome)?.outcome;
    const to = draw.resolved[kind]?.outcome ?? null;
    return from && from !== to ? [{ draw, from, to }] : [];
  });
}
