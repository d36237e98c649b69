import { sum } from "../allocate-sample";
import type { CountState, Draw } from "../design";
import { getDesign } from "../methods";
import type { Bounds } from "../score-interval";
import { type CallPair, measureRate } from "./measure-agreement";
import { dropPredictions, estimateRelabelled } from "./relabel";

/** A draw that was picked at random for a second review. `second` is taken to be right. */
export interface SecondReview extends CallPair {
  /** The draw's object. */
  index: number;
}

/** The second reviews of the draws first called relevant, or of the others. */
export interface OverturnSide {
  checked: number;
  overturned: number;
  /** The documents that would change sides, with an interval. */
  documents: Bounds & { value: number };
}

/** `shift` is the change in the count if every draw had a second review; `lower` and `upper` bound it. */
export interface OverturnEffect extends Bounds {
  shift: number;
  /** Called relevant, and then not. */
  lost: OverturnSide;
  /** Called not relevant or "cannot review", and then relevant. */
  gained: OverturnSide;
}

/**
 * How far the overturns of a random second review could move the count. Each checked draw weighs what it weighs
 * in the estimate: an overturn among the low scores stands for far more documents than one among the high.
 * `state` should hold the first calls. Null without an estimate or without second reviews.
 */
export function overturnEffect(state: CountState, reviews: readonly SecondReview[]): OverturnEffect | null {
  const total = getDesign(state.plan).estimate(state);
  if (!total || reviews.length === 0) return null;
  const weights = weighDecidedDraws(state);

  const [lost, gained] = [true, false].map((calledRelevant): OverturnSide => {
    const isOnSide = (call: Draw["outcome"]): boolean => (call === "relevant") === calledRelevant;
    const side = reviews.filter(({ first }) => isOnSide(first));
    const overturns = side.filter(({ second }) => !isOnSide(second));
    const weigh = ({ index }: { index: number }): number => weights.get(index) ?? 0;
    const documents = calledRelevant ? total.estimate : state.populationSize - total.estimate;
    const counts = { checked: side.length, overturned: overturns.length };
    const checkedWeight = sum(side.map(weigh));
    if (checkedWeight === 0) return { ...counts, documents: { value: 0, lower: 0, upper: documents } };

    // Kish's effective sample size, from all the side's draws: the few that were checked may miss the heavy ones.
    const all = state.rounds.flatMap(({ draws }) =>
      draws.filter(({ outcome }) => outcome && isOnSide(outcome)),
    );
    const effective =
      side.length / Math.max(measureUnevenness(all.map(weigh)), measureUnevenness(side.map(weigh)));
    const share = sum(overturns.map(weigh)) / checkedWeight;
    const { value, lower, upper } = measureRate(share * effective, effective, state.plan.confidence);
    return {
      ...counts,
      documents: { value: value * documents, lower: lower * documents, upper: upper * documents },
    };
  });

  // The two sides are independent, so their margins add in quadrature (Newcombe's interval for a difference).
  const [up, down] = [gained.documents, lost.documents];
  const shift = up.value - down.value;
  return {
    shift,
    lower: shift - Math.hypot(up.value - up.lower, down.upper - down.value),
    upper: shift + Math.hypot(up.upper - up.value, down.value - down.lower),
    lost,
    gained,
  };
}

/** 1 for equal weights, and more as they differ. */
function measureUnevenness(weights: readonly number[]): number {
  return (weights.length * sum(weights.map((weight) => weight * weight))) / sum(weights) ** 2 || 1;
}

/** Each decided draw's share of its stratum's total, by object. Unlike `weighDraws`, it allows for open draws. */
function weighDecidedDraws(state: CountState): Map<number, number> {
  const plain = dropPredictions(state);
  const weights = new Map<number, number>();
  for (const { strata, draws } of plain.rounds) {
    for (const stratum of strata.keys()) {
      const cell = new Set(draws.filter((draw) => draw.stratum === stratum && draw.outcome !== null));
      if (cell.size === 0) continue;
      const total = estimateRelabelled(plain, (draw) => cell.has(draw))?.estimate ?? 0;
      for (const { index } of cell) weights.set(index, total / cell.size);
    }
  }
  return weights;
}
