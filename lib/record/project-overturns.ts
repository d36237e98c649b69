import { getDesign } from "@/lib/sampling/methods";
import { type OverturnEffect, overturnEffect } from "@/lib/sampling/quality";
import { pairOriginalCalls, withFirstCalls } from "./first-calls";
import type { History } from "./history";

export interface OverturnProjection extends Pick<OverturnEffect, "lost" | "gained"> {
  onFirstCalls: number;
  /** Where the count could move if every draw had a second review. */
  ifAllChecked: { estimate: number; lower: number; upper: number };
}

/** The ruling is taken to be right; without one, the second review as first made. Null without second reviews. */
export function projectOverturns(history: History): OverturnProjection | null {
  const reviews = history.draws.flatMap(({ index, decisions, resolved }) => {
    const pair = pairOriginalCalls(decisions);
    return pair ? { index, first: pair.first, second: resolved.ruling?.outcome ?? pair.second } : [];
  });
  if (reviews.length === 0) return null;
  const state = withFirstCalls(history);
  const effect = overturnEffect(state, reviews);
  const onFirstCalls = getDesign(state.plan).estimate(state)?.estimate;
  if (!effect || onFirstCalls === undefined) return null;
  const move = (shift: number): number => Math.min(state.populationSize, Math.max(0, onFirstCalls + shift));
  const ifAllChecked = { estimate: move(effect.shift), lower: move(effect.lower), upper: move(effect.upper) };
  return { onFirstCalls, ifAllChecked, lost: effect.lost, gained: effect.gained };
}
