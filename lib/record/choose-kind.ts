import { type DecisionKind, type DrawDecision, resolveDraw } from "./resolve-draw";

/** A person's last decision as a reviewer: a call that stands, or its withdrawal. */
export function findOwnDecision(
  decisions: readonly DrawDecision[],
  reviewerId: string,
): DrawDecision | undefined {
  return decisions.findLast(
    ({ reviewerId: id, kind }) => id === reviewerId && kind !== "ruling" && kind !== "check",
  );
}

/** The place that a reviewer's call takes on a draw. One person never fills two. */
export function chooseKind(
  draw: { decisions: readonly DrawDecision[]; secondReview: boolean; holderId: string | null },
  reviewerId: string,
): DecisionKind {
  const own = findOwnDecision(draw.decisions, reviewerId);
  if (own?.outcome) return own.kind;

  const { first, second, ruling } = resolveDraw(draw.decisions, draw);
  const vacant: DecisionKind[] = [];
  if (!first) vacant.push("first");
  if (!second && draw.secondReview) vacant.push("second");
  const heldByAnother = draw.holderId !== null && draw.holderId !== reviewerId;
  // After an undo, a colleague who holds the draw for its second review is no rival: there is room for both.
  const room = vacant.length - Number(heldByAnother);
  if (own && room > 0) return vacant.includes(own.kind) ? own.kind : vacant[0];
  return heldByAnother || ruling || vacant.length === 0 ? "late" : vacant[0];
}
