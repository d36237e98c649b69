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

  const sample = weighRounds(state, weigh);
  if (!sample) return null;
  const { known, cells } = sample;
  const { estimate: mean, ...bounds } = bound({
    known,
    cells: bandCells(state, cells),
    confidence: state.plan.confidence,
  });
  const reviews = sum(cells.map(({ sampled }) => sampled));
  // Rarely the mean falls outside what is certain. Moving it there only brings it nearer the truth.
  const estimate = clipToCertain({ lower: mean, upper: mean }, state).lower;
  const { lower, upper } = clipToCertain(bounds, state);
  return { estimate, lower, upper, interval: "score", reviews, known: known + (estimate - mean), cells };
}

/** The mean of the rounds' estimates, as a known count and cells, for all strata or for those of one pile. */
export function weighRounds(
  state: CountState,
  weigh: Combination["weigh"],
  pile?: number,
): Pick<Estimate, "known" | "cells"> | null {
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
    found += countFound(round, runs, pile);
  }
  if (parts.length === 0) return null;

  const totalWeight = sum(parts.map(({ weight }) => weight));
  return {
    known: sum(parts.map((part) => part.weight * part.known)) / totalWeight,
    cells: parts.flatMap(({ round, runs, weight }) =>
      listCells(round, runs, weight / totalWeight).filter(({ stratum }) => isIn(round, stratum, pile)),
    ),
  };
}

/** The cells with their strata's score bands and names, by which an interval pools them. */
export function bandCells({ rounds }: CountState, cells: readonly Cell[]): BandedCell[] {
  const strata = new Map(rounds.map((round) => [round.number, round.strata]));
  return cells.map((cell) => ({ ...strata.get(cell.round)?.[cell.stratum], ...cell }));
}

/** Later rounds count for more, since their scorer has learned more: half as much after `reviews` as at last. */
export function discountEarly(reviews: number): Combination["weigh"] {
  return (size, drawnBefore) => {
    const middle = drawnBefore + size / 2;
    return (size * middle) / (middle + reviews);
  };
}

function isIn({ strata }: Round, stratum: number, pile: number | undefined): boolean {
  return pile === undefined || strata[stratum].pile === pile;
}

/** The share of a round's precision that its runs have reached: 1 when complete, 0 until each has two. */
function shareReviewed({ strata, draws }: Round, runs: readonly Run[]): number {
  if (strata.some(({ sampleSize }, at) => runs[at].sampled < Math.min(2, sampleSize))) return 0;
  return draws.length / sum(strata.map(({ sampleSize }, at) => (sampleSize * sampleSize) / runs[at].sampled));
}

/** A round's relevant draws. In a live estimate, an open draw stands in at the rate of its stratum's run. */
function countFound(round: Round, runs: readonly Run[], pile: number | undefined): number {
  let found = 0;
  for (const { outcome, stratum } of round.draws) {
    if (!isIn(round, stratum, pile)) continue;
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
