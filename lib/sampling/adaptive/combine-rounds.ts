import { sum } from "../allocate-sample";
import { clipToCertain, estimateCensus } from "../certain-bounds";
import { type Run, tallyStratumRuns } from "../count-state";
import type { Cell, CountState, Estimate, Round } from "../design";
import type { BandedCell } from "../pooled-interval";
import type { Bounds } from "../score-interval";

export interface Combination {
  /** What a round of `size` reviews is worth, in reviews. It must not depend on any label. */
  weigh: (size: number, drawnBefore: number, role: Round["role"]) => number;
  bound: (sample: {
    known: number;
    cells: BandedCell[];
    confidence: number;
  }) => Bounds & { estimate: number };
}

/**
 * Each round gives an estimate of its own: the relevant documents of earlier rounds, plus its strata's
 * estimates. Each is unbiased given all before it, so a mean with weights that no label affects is unbiased.
 */
export function combineRounds(state: CountState, { weigh, bound }: Combination): Estimate | null {
  const census = estimateCensus(state);
  if (census) return census;

  const parts: { round: Round; runs: Run[]; weight: number; known: number }[] = [];
  let drawn = 0;
  let found = 0;
  for (const round of state.rounds) {
    const runs = tallyStratumRuns(round);
    // An uncertainty round is picked, not sampled: later rounds count it, and it estimates nothing.
    const size = round.role === "uncertainty" ? 0 : round.draws.length * shareReviewed(round, runs);
    // The divisor is that of a random sample's variance, which matters when much of the population is drawn.
    const undrawn = state.populationSize - drawn;
    const weight = weigh(size, drawn, round.role) / (undrawn * Math.max(1, undrawn - size));
    if (weight > 0) parts.push({ round, runs, weight, known: found });
    drawn += round.draws.length;
    found += countFound(round, runs);
  }
  if (parts.length === 0) return null;

  const totalWeight = sum(parts.map(({ weight }) => weight));
  const known = sum(parts.map((part) => part.weight * part.known)) / totalWeight;
  const cells = parts.flatMap(({ round, runs, weight }) => listCells(round, runs, weight / totalWeight));
  const strata = parts.flatMap(({ round }) => round.strata);
  const { estimate: mean, ...bounds } = bound({
    known,
    cells: cells.map((cell, at) => ({ ...strata[at], ...cell })),
    confidence: state.plan.confidence,
  });
  const reviews = sum(cells.map(({ sampled }) => sampled));
  // Rarely the mean falls outside what is certain. Moving it there only brings it nearer the truth.
  const estimate = clipToCertain({ lower: mean, upper: mean }, state).lower;
  const { lower, upper } = clipToCertain(bounds, state);
  return { estimate, lower, upper, interval: "score", reviews, known: known + (estimate - mean), cells };
}

/** The share of a round's precision that its runs have reached: 1 when complete, 0 until each has two. */
function shareReviewed({ strata, draws }: Round, runs: readonly Run[]): number {
  if (strata.some(({ sampleSize }, at) => runs[at].sampled < Math.min(2, sampleSize))) return 0;
  return draws.length / sum(strata.map(({ sampleSize }, at) => (sampleSize * sampleSize) / runs[at].sampled));
}

/** A round's relevant draws. In a live estimate, an open draw stands in at the rate of its stratum's run. */
function countFound({ draws }: Round, runs: readonly Run[]): number {
  let found = 0;
  for (const { outcome, stratum } of draws) {
    if (outcome === "relevant") found++;
    else if (outcome === null) found += runs[stratum].relevant / Math.max(1, runs[stratum].sampled);
  }
  return found;
}

function listCells(round: Round, runs: readonly Run[], weight: number): Cell[] {
  return round.strata.map(({ size }, stratum) => {
    const { sampled, relevant } = runs[stratum];
    const contribution = (weight * size * relevant) / sampled;
    return { round: round.number, stratum, size, weight, sampled, relevant, contribution };
  });
}
