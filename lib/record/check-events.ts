/** What a count's chain records about its checks. A check itself is a decision of the kind "check". */
import type { CheckDesign } from "@/lib/sampling/checks";
import type { ResolvedDraw } from "./resolve-draw";

export interface CheckEvents {
  /** Logged once, when every draw is settled. Only checks are decided after it. */
  "checks.drawn": { design: CheckDesign };
  "checks.reassigned": { checkerIds: string[]; reason: string };
  /** The count finishes without its checks, and its result is not corrected. */
  "checks.waived": { reason: string };
}

type Calls = Pick<ResolvedDraw, "first" | "second" | "ruling" | "late">;

/** Nobody checks a draw on which a call or a ruling of their own stands. */
export function canCheck({ first, second, ruling, late }: Calls, checkerId: string): boolean {
  return [first, second, ruling, ...late].every((call) => call?.reviewerId !== checkerId);
}

/** The draws that every checker has called already, by their indexes in the population. They are never picked. */
export function listUncheckable(
  draws: readonly { index: number; resolved: Calls }[],
  checkerIds: readonly string[],
): number[] {
  return draws
    .filter(({ resolved }) => !checkerIds.some((id) => canCheck(resolved, id)))
    .map(({ index }) => index);
}
