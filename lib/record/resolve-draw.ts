/** From a draw's decisions to its call in force. The app caches the result; the verifier recomputes it. */
import type { Outcome } from "@/lib/sampling/design";

export type DecisionKind = "first" | "second" | "ruling" | "late" | "check";

export interface DrawDecision {
  reviewerId: string;
  kind: DecisionKind;
  /** Null withdraws the earlier decision of the same kind. */
  outcome: Outcome | null;
  tags: readonly string[];
  /** On the undo of a ruling: the ruling before it, which stands again. Without it, no ruling is left. */
  restoresId?: string | null;
}

export interface ResolvedDraw<Decision extends DrawDecision = DrawDecision> {
  /** The ruling, or else the first review, which also stands in while a dispute waits. Null while open. */
  outcome: Outcome | null;
  tags: string[];
  /** What a case manager must rule on before the count can finish. */
  dispute: "disagreement" | "late" | null;
  awaitsSecondReview: boolean;
  /** The decisions that stand: neither withdrawn nor changed since. */
  first: Decision | null;
  second: Decision | null;
  ruling: Decision | null;
  late: Decision[];
  /** It corrects the estimate, and never changes `outcome`. */
  check: Decision | null;
  /** The ruling that would stand again if `ruling` were undone. */
  rulingBefore: Decision | null;
}

/** A draw has one first review, one second, one ruling and one check, but a late call from any number of people. */
function placeOf({ kind, reviewerId }: DrawDecision): string {
  return kind === "late" ? `late:${reviewerId}` : kind;
}

/**
 * `decisions` are in the order they were recorded. `secondReview` says that the seed chose the draw for a
 * second review and that it was not waived. Calls differ by their outcomes; tags alone make no dispute.
 */
export function resolveDraw<Decision extends DrawDecision>(
  decisions: readonly Decision[],
  { secondReview }: { secondReview: boolean },
): ResolvedDraw<Decision> {
  const standing = new Map<string, Decision>();
  let rulings: { ruling: Decision; ruledOn: Map<string, Decision> }[] = [];
  for (const decision of decisions) {
    if (decision.kind === "ruling") {
      if (decision.outcome) rulings.push({ ruling: decision, ruledOn: new Map(standing) });
      else rulings = decision.restoresId ? rulings.slice(0, -1) : [];
    } else if (decision.outcome) standing.set(placeOf(decision), decision);
    else standing.delete(placeOf(decision));
  }

  const [first, second, check] = ["first", "second", "check"].map((place) => standing.get(place) ?? null);
  const { ruling = null, ruledOn } = rulings.at(-1) ?? {};
  const inForce = ruling ?? first;
  // A ruling settles the calls that it saw. One that arrives or changes afterwards goes back to the manager.
  const dissent = [...standing.values()].filter(
    (call) =>
      call !== check &&
      call.outcome !== inForce?.outcome &&
      call.outcome !== ruledOn?.get(placeOf(call))?.outcome,
  );
  const disagrees = inForce !== null && dissent.some(({ kind }) => kind !== "late");
  return {
    outcome: inForce?.outcome ?? null,
    tags: [...(inForce?.tags ?? [])],
    dispute: disagrees ? "disagreement" : dissent.some(({ kind }) => kind === "late") ? "late" : null,
    awaitsSecondReview: secondReview && first !== null && !second && !ruling,
    first,
    second,
    ruling,
    late: [...standing.values()].filter(({ kind }) => kind === "late"),
    check,
    rulingBefore: rulings.at(-2)?.ruling ?? null,
  };
}
