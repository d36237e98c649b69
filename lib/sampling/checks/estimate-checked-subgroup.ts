import { sum } from "../allocate-sample";
import type { CountState, Draw } from "../design";
import { estimateSubgroup, type SubgroupEstimate } from "../quality/estimate-subgroup";
import { dropPredictions, relabel } from "../quality/relabel";
import type { Checks } from "./check-design";
import { correctCalls, placeInterval, type Reading } from "./correct-calls";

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
  const reading: Reading = {
    byReviewer: isMemberByChecker ? isMember : (draw) => draw.outcome === "relevant" && isMember(draw),
    byChecker: isMemberByChecker ?? ((draw, check) => check === "relevant" && isMember(draw)),
    couldJoin,
    estimateFrom: (counts) => estimateSubgroup(relabel(dropPredictions(state), counts), couldJoin, groupSize),
  };
  const correction = correctCalls(state, checks, reading);
  if (!correction) return null;
  const { draws, shift } = correction;
  const raw = sum(draws.map(({ weight, called }) => (called ? weight : 0))) + shift;
  return {
    ...placeInterval(raw, correction, groupSize ?? state.populationSize),
    reviewed: draws.filter(({ movable }) => movable).length,
    relevant: draws.filter(({ counted }) => counted).length,
  };
}
