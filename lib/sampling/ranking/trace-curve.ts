/** "Review the top N to find about this share." This file is safe to import in the browser. */
import { sum } from "../allocate-sample";

export const CURVE_STEPS = 100;
/** The shares, in percent, that the page states and the benchmark measures. */
export const MILESTONES = [50, 75, 90];

/** Relevant documents that the sample places at a rank. A check that overturns a call makes them negative. */
export interface Find {
  rank: number;
  documents: number;
}

/** For each percent of all the finds, the rank from which on their running sum stays at or above it. */
export function traceCurve(finds: readonly Find[]): number[] {
  const sorted = finds.toSorted((a, b) => a.rank - b.rank || a.documents - b.documents);
  const total = sum(sorted.map(({ documents }) => documents));
  const curve = new Array<number>(CURVE_STEPS).fill(0);
  let found = 0;
  for (const { rank, documents } of sorted) {
    const reached = Math.max(0, Math.floor((CURVE_STEPS * found) / total + 1e-9));
    curve.fill(Math.max(1, rank), reached);
    found += documents;
  }
  return curve;
}
