import type { Outcome } from "@/lib/sampling/design";
import type { History, RecordedDecision } from "@/lib/record/history";
import { resolveDraw } from "@/lib/record/resolve-draw";

/** A decision's effect on the call in force for one document. */
export interface CallChange {
  sequence: number;
  index: number;
  outcome: Outcome | null;
}

export function listCallChanges({ decisions }: History): CallChange[] {
  const made = new Map<string, RecordedDecision[]>();
  return decisions.map((decision) => {
    const { draw, sequence } = decision;
    const sofar = made.get(draw.id) ?? [];
    made.set(draw.id, sofar);
    sofar.push(decision);
    return { sequence, index: draw.index, outcome: resolveDraw(sofar, { secondReview: false }).outcome };
  });
}
