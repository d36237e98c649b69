import type { CountState, Draw, Estimate } from "../design";
import { getDesign } from "../methods";
import type { Bounds } from "../score-interval";
import { dropPredictions, estimateRelabelled } from "./relabel";

export interface SubgroupEstimate extends Bounds {
  estimate: number;
  /** The group's decided draws, and the relevant ones among them. */
  reviewed: number;
  relevant: number;
}

/**
 * On a handful of hits, a score interval's lower end is too high by about this share of one draw's weight:
 * 0.18, 0.55 and 1.02 for one, two and three hits, where Poisson's one-sided 95% bound is 0.05, 0.36 and 0.82.
 */
const FEW_HITS_ALLOWANCE = 0.2;

/**
 * The relevant documents in a group, such as a tag's or a custodian's. Give `groupSize` when the group's size in
 * the population is known. Groups that divide the population add up to the count's estimate, unless one's
 * estimate is cut back to what is certain.
 */
export function estimateSubgroup(
  state: CountState,
  isMember: (draw: Draw) => boolean,
  groupSize?: number,
): SubgroupEstimate | null {
  const plain = dropPredictions(state);
  const part = estimateRelabelled(plain, (draw) => draw.outcome === "relevant" && isMember(draw));
  if (!part) return null;

  const decided = state.rounds.flatMap(({ draws }) => draws).filter(({ outcome }) => outcome !== null);
  const members = decided.filter(isMember);
  const relevant = members.filter(({ outcome }) => outcome === "relevant").length;
  const unreviewed = Math.min(
    state.populationSize - decided.length,
    (groupSize ?? Infinity) - members.length,
  );
  const clip = (value: number): number => Math.max(relevant, Math.min(relevant + unreviewed, value));

  const estimate = clip(part.estimate * findCorrection(state, plain));
  // A small group that chance over-sampled would otherwise seem certain to be all relevant.
  const apparentSize = groupSize === undefined ? 0 : (estimateRelabelled(plain, isMember)?.estimate ?? 0);
  const shrinkage = groupSize !== undefined && apparentSize > groupSize ? groupSize / apparentSize : 1;
  return {
    estimate,
    lower: Math.min(estimate, clip((part.lower - findAllowance(part)) * shrinkage)),
    upper: Math.max(estimate, clip(part.upper)),
    reviewed: members.length,
    relevant,
  };
}

/** How a classifier's calls scale the total. Each part takes its share, so that the parts still add up. */
function findCorrection(state: CountState, plain: CountState): number {
  if (state.rounds.every(({ selection }) => selection !== "simple")) return 1;
  const [total, plainTotal] = [state, plain].map(
    (each) => getDesign(state.plan).estimate(each)?.estimate ?? 0,
  );
  return plainTotal > 0 ? total / plainTotal : 1;
}

function findAllowance({ interval, cells }: Estimate): number {
  if (interval !== "score" && interval !== "wilson") return 0;
  const weights = cells.map(({ contribution, relevant }) => (relevant > 0 ? contribution / relevant - 1 : 0));
  return FEW_HITS_ALLOWANCE * Math.max(0, ...weights);
}
