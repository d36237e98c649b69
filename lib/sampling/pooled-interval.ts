import { sum } from "./allocate-sample";
import type { Stratum } from "./design";
import { boundTerms, type Bounds, type SampledCell, type Term } from "./score-interval";

export type BandedCell = SampledCell & Pick<Stratum, "scoreBand" | "name">;

/** A cell's draws are of the heaviest class from this share of the mean weight; each further class is 1.5 times lighter. */
const HEAVIEST_CLASS = 0.8;
const CLASS_RATIO = 1.5;
const PROBABILITY_BANDS = [0.05, 0.15, 0.35, 0.65, 0.85, 0.95];

/**
 * The guarded score interval, over pools of cells that share a weight and a predicted rate. Cell by cell, the
 * test would let every unseen relevant document hide in the one heaviest cell; but each round covers the whole
 * population, so they must lie in every round. No label affects which cells are pooled.
 */
export function pooledInterval(options: {
  known: number;
  cells: readonly BandedCell[];
  confidence: number;
}): Bounds & { estimate: number } {
  const { known, cells, confidence } = options;
  const estimate =
    known + sum(cells.map(({ weight, size, relevant, sampled }) => (weight * size * relevant) / sampled));
  return { estimate, ...boundTerms({ estimate, terms: poolCells(cells), confidence, guardSkew: true }) };
}

/** A term for each pool of the cells that are not fully reviewed. */
export function poolCells(cells: readonly BandedCell[]): Term[] {
  const uncertain = cells.filter(({ size, sampled }) => sampled < size);
  const meanWeight =
    sum(uncertain.map((cell) => weighSize(cell) * weighDraw(cell))) / sum(uncertain.map(weighSize));

  const pools = new Map<string, BandedCell[]>();
  for (const cell of uncertain) {
    let weightClass = 0;
    for (let edge = HEAVIEST_CLASS * meanWeight; weighDraw(cell) < edge; edge /= CLASS_RATIO) weightClass++;
    const band = PROBABILITY_BANDS.filter((edge) => edge <= (cell.scoreBand?.mean ?? 0)).length;
    const key = `${weightClass} ${band} ${cell.name ?? ""}`;
    pools.set(key, [...(pools.get(key) ?? []), cell]);
  }
  return [...pools.values()].map(mergeCells);
}

const weighSize = ({ weight, size }: SampledCell): number => weight * size;
const weighDraw = (cell: SampledCell): number => weighSize(cell) / cell.sampled;

/** Kish's effective sample: the size of a simple random sample with the pool's variance at a common rate. */
function mergeCells(cells: readonly SampledCell[]): Term {
  const weightedSize = sum(cells.map(weighSize));
  const relevant = sum(cells.map((cell) => weighSize(cell) * (cell.relevant / cell.sampled)));
  const spread = sum(
    cells.map((cell) => (weighSize(cell) * weighDraw(cell) * (cell.size - cell.sampled)) / (cell.size - 1)),
  );
  return {
    weightedSize,
    rate: relevant / weightedSize,
    effectiveSample: (weightedSize * weightedSize) / spread,
  };
}
