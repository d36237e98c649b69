import { sum } from "../allocate-sample";
import type { Cell, CountState, Draw, Estimate, Round } from "../design";
import { tallyPiles } from "../validation/piles";

export interface WeighedDraw {
  draw: Draw;
  round: Round;
  /** The documents that the estimate gains if this draw is called relevant. */
  weight: number;
}

/**
 * Every estimator with an interval is a constant plus a weighted sum of the calls. These are the weights, in
 * serving order, read from the cells of the count's `estimate`. No call affects them once the rounds are drawn.
 */
export function weighDraws(state: CountState, { cells }: Estimate): WeighedDraw[] {
  const starts = [...new Set(cells.map(({ round }) => round))];
  const exhausted = tallyPiles(state).map(({ size, drawn }) => drawn === size);
  return state.rounds.flatMap((round) => {
    // A cell pools a stratum's rounds, and bears the number of the first.
    const start = starts.findLast((number) => number <= round.number);
    if (start === undefined) return round.draws.map((draw) => ({ draw, round, weight: 1 }));
    const own = cells.filter((cell) => cell.round === start);
    const weights =
      round.selection === "stratified"
        ? weighStratified(round, cells, start)
        : weighAcrossStrata(round, state.rounds.slice(start - 1), sum(own.map(({ sampled }) => sampled)));
    return round.draws.map((draw, position) => {
      // A validation counts a pile that it has drawn whole, so each of its draws stands for itself.
      const { pile } = round.strata[draw.stratum];
      return { draw, round, weight: pile !== undefined && exhausted[pile] ? 1 : weights[position] };
    });
  });
}

/** A draw stands for its share of its cell, and for itself in the estimate of each later round. */
function weighStratified({ strata, draws, role }: Round, cells: readonly Cell[], start: number): number[] {
  const shares = new Map(
    cells.filter(({ round }) => round > start).map(({ round, weight }) => [round, weight]),
  );
  const later = sum([...shares.values()]);
  const weights = strata.map(() => later);
  for (const { round, stratum, weight, size, sampled } of cells) {
    // An uncertainty round is picked, not sampled, so it belongs to no cell.
    if (round === start && role !== "uncertainty") weights[stratum] = (weight * size) / sampled + later;
  }
  return draws.map(({ stratum }) => weights[stratum]);
}

/** Des Raj's weights, or those of a simple random sample. */
function weighAcrossStrata(round: Round, phase: readonly Round[], sampled: number): number[] {
  const size = sum(phase[0].strata.map((stratum) => stratum.size));
  const before = sum(phase.slice(0, phase.indexOf(round)).map(({ draws }) => draws.length));
  return round.draws.map(({ probability }, position) =>
    round.selection === "weighted"
      ? (1 / probability + Math.max(0, sampled - 1 - before - position)) / sampled
      : size / sampled,
  );
}
