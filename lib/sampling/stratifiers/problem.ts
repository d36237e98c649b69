/** The design problem of *Learning to Sample*: cut objects, ordered by score, into strata of least variance. */

export interface PilotObject {
  /** Its place in the order of rising score, from 1. */
  rank: number;
  relevant: boolean;
}

export interface StratificationProblem {
  /** The ordered objects, the pilot's among them. */
  size: number;
  /** By rising rank. */
  pilot: readonly PilotObject[];
  /** The second stage's reviews. */
  sampleSize: number;
  /** Fewer come back when the minimum sizes leave no room for so many. */
  strata: number;
  minStratumSize: number;
  minPilotSize: number;
  epsilon: number;
  /** Adds half a relevant and half a non-relevant object to each stratum's pilot. */
  guarded: boolean;
  /** The score, from 0 to 1, of the object at a rank. */
  scoreAt: (rank: number) => number;
}

/** The rank of each stratum's last object; the last is the problem's size. */
export type Boundaries = number[];

export type Stratifier = (problem: StratificationProblem) => Boundaries;

export type Allocation = "neyman" | "proportional";

/** The unbiased variance of a pilot's labels. A pilot too small to have one gets the largest possible. */
export function pilotVariance(sampled: number, relevant: number, guarded: boolean): number {
  const count = guarded ? sampled + 1 : sampled;
  const hits = guarded ? relevant + 0.5 : relevant;
  return count < 2 ? 0.25 : (hits * (count - hits)) / (count * (count - 1));
}

/** The variance of the pilot's objects after the first `from`, up to the first `to`, in constant time. */
export type RunVariance = (from: number, to: number) => number;

export function indexPilot({ pilot, guarded }: StratificationProblem): RunVariance {
  const prefixSums = new Int32Array(pilot.length + 1);
  pilot.forEach(({ relevant }, at) => (prefixSums[at + 1] = prefixSums[at] + Number(relevant)));
  return (from, to) => pilotVariance(to - from, prefixSums[to] - prefixSums[from], guarded);
}

/** Each stratum's standard deviation, as its part of the pilot estimates it. */
export function estimateDeviations(problem: StratificationProblem, boundaries: Boundaries): number[] {
  const variance = indexPilot(problem);
  let to = 0;
  return boundaries.map((boundary) => {
    const from = to;
    while (to < problem.pilot.length && problem.pilot[to].rank <= boundary) to++;
    return Math.sqrt(variance(from, to));
  });
}

export function countScoresBelow({ size, scoreAt }: StratificationProblem, score: number): number {
  let low = 0;
  let high = size;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (scoreAt(middle) < score) low = middle;
    else high = middle - 1;
  }
  return low;
}
