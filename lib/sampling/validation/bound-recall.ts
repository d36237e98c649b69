/** Recall's interval: every r at which the score test accepts (1 - r) found - r missed = 0. */
import { type Bounds, criticalValue, findRise, mirrorTerms, type Term } from "../score-interval";

const BISECTIONS = 32;

/** The relevant documents of the produced pile, or of the withheld ones. */
export interface Side {
  mean: number;
  /** What is certain. */
  least: number;
  most: number;
  terms: readonly Term[];
  /** With checks: how far their own uncertainty could move the mean down and up. */
  checkMargins?: Bounds;
}

/** At least one of the means must be above 0. */
export function boundRecall(found: Side, missed: Side, confidence: number): Bounds {
  const critical = criticalValue(confidence);
  return {
    lower: findLeastShare(found, missed, critical),
    upper: 1 - findLeastShare(missed, found, critical),
  };
}

/** The least that `own` can be of the two sides' sum. */
export function findLeastShare(own: Side, other: Side, critical: number): number {
  if (own.mean <= 0) return 0;
  if (other.most === 0) return 1;
  const falling = mirrorTerms(own.terms);
  function isRejected(share: number): boolean {
    const terms = [...scale(falling, 1 - share), ...scale(other.terms, share)];
    const margin = Math.hypot(
      findRise(terms, critical, true),
      (1 - share) * (own.checkMargins?.lower ?? 0),
      share * (other.checkMargins?.upper ?? 0),
    );
    return (1 - share) * own.mean - share * other.mean > margin;
  }
  let [low, high] = [0, own.mean / (own.mean + other.mean)];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (isRejected(middle)) low = middle;
    else high = middle;
  }
  return Math.max(low, own.least / (own.least + other.most));
}

function scale(terms: readonly Term[], factor: number): Term[] {
  return terms.map((term) => ({ ...term, weightedSize: factor * term.weightedSize }));
}
