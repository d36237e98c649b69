import type { StratificationProblem } from "./problem";

/** The places where a stratum may end, rising from 0 to the problem's size. */
export interface Candidates {
  ranks: Int32Array;
  /** For each, how many of the pilot's objects lie at or before it: the gap of the pilot that it falls in. */
  gaps: Int32Array;
}

export function toCandidates({ size, pilot }: StratificationProblem, places: Iterable<number>): Candidates {
  const ranks = Int32Array.from(new Set([0, ...places, size])).sort();
  let gap = 0;
  const gaps = ranks.map((rank) => {
    while (gap < pilot.length && pilot[gap].rank <= rank) gap++;
    return gap;
  });
  return { ranks, gaps };
}

/** The whole parts of the powers of 1 + epsilon, below a limit. */
export function powersBelow(limit: number, epsilon: number): number[] {
  const powers = new Set<number>();
  for (let power = 1; power < limit; power *= 1 + epsilon) powers.add(Math.floor(power));
  return [...powers];
}

/** Both ends of each gap between pilot objects, and the powers of 1 + epsilon from its start or both ends. */
export function gridCandidates(problem: StratificationProblem, from: "start" | "both ends"): Candidates {
  const { pilot, epsilon } = problem;
  const places: number[] = [];
  for (let at = 1; at < pilot.length; at++) {
    const start = pilot[at - 1].rank;
    const next = pilot[at].rank;
    places.push(start, next - 1);
    for (const offset of powersBelow(next - start, epsilon)) {
      places.push(start + offset);
      if (from === "both ends") places.push(next - offset);
    }
  }
  return toCandidates(problem, places);
}

/** The strata asked for, or as many as the minimum sizes allow. Cutting as early as possible fits the most. */
export function countFeasibleStrata(problem: StratificationProblem, { ranks, gaps }: Candidates): number {
  let count = 0;
  let start = 0;
  for (let end = 1; end < ranks.length; end++) {
    if (ranks[end] - ranks[start] < problem.minStratumSize) continue;
    if (gaps[end] - gaps[start] < problem.minPilotSize) continue;
    count++;
    start = end;
  }
  return Math.max(1, Math.min(problem.strata, count));
}
