/** What people called before anyone could change it. A later call may have been made with the result in view. */
import type { CountState, Outcome } from "@/lib/sampling/design";
import type { CallPair } from "@/lib/sampling/quality";
import type { History, RecordedDraw } from "./history";
import type { DrawDecision } from "./resolve-draw";

/** The first call ever made on a draw, by anyone, whether or not it still stands. A check is no such call. */
export function findFirstCall<Decision extends DrawDecision>(
  decisions: readonly Decision[],
): Decision | null {
  return decisions.find(({ kind, outcome }) => outcome !== null && kind !== "check") ?? null;
}

/** The count with other calls on its draws, for any estimator to read. */
export function withCalls(history: History, callOf: (draw: RecordedDraw) => Outcome | null): CountState {
  const { plan, populationSize } = history;
  const rounds = history.rounds.map((round) => ({
    ...round,
    draws: round.draws.map((draw) => ({ ...draw, outcome: callOf(draw) })),
  }));
  return { plan, populationSize, rounds };
}

export function withFirstCalls(history: History): CountState {
  return withCalls(history, ({ decisions }) => findFirstCall(decisions)?.outcome ?? null);
}

/** What a draw's first and second reviewer each called first; null unless two people reviewed it. */
export function pairOriginalCalls(decisions: readonly DrawDecision[]): CallPair | null {
  const calls = decisions.filter(({ kind, outcome }) => outcome && (kind === "first" || kind === "second"));
  if (!calls.some(({ kind }) => kind === "second")) return null;
  // After an undo two people can swap places, so the pair is made of people and not of kinds.
  const [first] = calls;
  const second = calls.find(({ reviewerId }) => reviewerId !== first.reviewerId);
  return second ? { first: first.outcome!, second: second.outcome! } : null;
}
