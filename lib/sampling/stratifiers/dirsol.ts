import { type Boundaries, indexPilot, type StratificationProblem } from "./problem";

/**
 * The paper's DirSol, for three strata. Once the pilot is partitioned, the variance is a quadratic in the two
 * boundaries, over a polygon of at most five sides. Its quadratic part is the square of one linear form, so a
 * critical point inside lies on a line of equal values that reaches a side: searching the sides is enough.
 */
export function stratifyByDirSol(problem: StratificationProblem): Boundaries | null {
  const { size, pilot, sampleSize, minStratumSize, minPilotSize } = problem;
  const runVariance = indexPilot(problem);
  let best: { variance: number; boundaries: Boundaries | null } = { variance: Infinity, boundaries: null };
  let [low, middle, high] = [0, 0, 0];

  const loadAt = (first: number, second: number): number =>
    first * low + (second - first) * middle + (size - second) * high;

  function consider(first: number, second: number): void {
    const load = loadAt(first, second);
    const correction = first * low * low + (second - first) * middle * middle + (size - second) * high * high;
    const variance = (load * load) / sampleSize - correction;
    if (variance < best.variance) best = { variance, boundaries: [first, second, size] };
  }

  /** A side starts at (first, second) and takes `steps` steps, each of which moves either boundary by 0 or 1. */
  function searchSide(first: number, second: number, byFirst: number, bySecond: number, steps: number): void {
    if (steps < 0) return;
    const loadSlope = byFirst * (low - middle) + bySecond * (middle - high);
    const correctionSlope =
      byFirst * (low * low - middle * middle) + bySecond * (middle * middle - high * high);
    const vertex =
      loadSlope === 0
        ? Math.sign(correctionSlope) * steps
        : ((sampleSize * correctionSlope) / (2 * loadSlope) - loadAt(first, second)) / loadSlope;
    const step = Math.min(steps, Math.max(0, Math.round(vertex)));
    consider(first + step * byFirst, second + step * bySecond);
  }

  for (let inFirst = minPilotSize; inFirst <= pilot.length - 2 * minPilotSize; inFirst++) {
    low = Math.sqrt(runVariance(0, inFirst));
    for (let inBoth = inFirst + minPilotSize; inBoth <= pilot.length - minPilotSize; inBoth++) {
      const firstMin = Math.max(minStratumSize, pilot[inFirst - 1].rank);
      const secondMax = Math.min(size - minStratumSize, pilot[inBoth].rank - 1);
      const firstMax = Math.min(pilot[inFirst].rank - 1, secondMax - minStratumSize);
      const secondMin = Math.max(pilot[inBoth - 1].rank, firstMin + minStratumSize);
      if (firstMin > firstMax || secondMin > secondMax) continue;
      middle = Math.sqrt(runVariance(inFirst, inBoth));
      high = Math.sqrt(runVariance(inBoth, pilot.length));

      // The middle stratum's minimum size may cut off the corner (firstMax, secondMin).
      const cornerFirst = Math.min(firstMax, secondMin - minStratumSize);
      const cornerSecond = Math.max(secondMin, firstMax + minStratumSize);
      searchSide(firstMin, secondMin, 0, 1, secondMax - secondMin);
      searchSide(firstMin, secondMax, 1, 0, firstMax - firstMin);
      searchSide(firstMin, secondMin, 1, 0, cornerFirst - firstMin);
      searchSide(firstMax, cornerSecond, 0, 1, secondMax - cornerSecond);
      searchSide(cornerFirst, secondMin, 1, 1, firstMax - cornerFirst);
    }
  }
  return best.boundaries;
}
