import type { CountState, Draw } from "../design";
import { estimateSubgroup, type SubgroupEstimate } from "../quality/estimate-subgroup";
import { dropPredictions, relabel } from "../quality/relabel";
import type { Checks } from "./check-design";
import { correctFigure } from "./correct-figure";
import { readDraws } from "./read-draws";

export interface CheckedSubgroup {
  isMember: (draw: Draw) => boolean;
  /**
   * For a tag: whether the checker gave it. The estimate is then of the documents that have the tag, relevant or
   * not. Leave it out for a fact such as the custodian, to estimate the group's relevant documents.
   */
  isMemberByChecker?: (draw: Draw) => boolean;
  /** The group's size in the population, if that is known. */
  groupSize?: number;
}

/** A subgroup as the checkers would find it. In `relevant`, a check takes the place of its call. */
export function estimateCheckedSubgroup(
  state: CountState,
  checks: Checks,
  { isMember, isMemberByChecker, groupSize }: CheckedSubgroup,
): SubgroupEstimate | null {
  const couldJoin = isMemberByChecker ? (): boolean => true : isMember;
  const draws = readDraws(state, checks, {
    byReviewer: isMemberByChecker ? isMember : (draw) => draw.outcome === "relevant" && isMember(draw),
    byChecker: isMemberByChecker ?? ((draw, check) => check === "relevant" && isMember(draw)),
    couldJoin,
  });
  if (!draws) return null;
  const figure = correctFigure({
    draws,
    estimateFrom: (counts) => estimateSubgroup(relabel(dropPredictions(state), counts), couldJoin, groupSize),
    size: groupSize ?? state.populationSize,
    confidence: state.plan.confidence,
  });
  const reviewed = draws.filter(({ movable }) => movable).length;
  return figure && { ...figure, reviewed, relevant: draws.filter(({ counted }) => counted).length };
}
