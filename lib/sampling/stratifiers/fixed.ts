/** The paper's two layouts that ignore the pilot. */
import { type Boundaries, countScoresBelow, type StratificationProblem } from "./problem";

/** Cuts at each share of the way, and joins a stratum that would be too small to its neighbour. */
function cutEvenly(problem: StratificationProblem, rankAt: (share: number) => number): Boundaries {
  const { size, strata, minStratumSize } = problem;
  const boundaries: Boundaries = [];
  for (let cut = 1; cut < strata; cut++) {
    const rank = rankAt(cut / strata);
    if (Math.min(rank - (boundaries.at(-1) ?? 0), size - rank) >= minStratumSize) boundaries.push(rank);
  }
  return [...boundaries, size];
}

/** Equal parts of the range of the scores. */
export function stratifyByFixedWidth(problem: StratificationProblem): Boundaries {
  const lowest = problem.scoreAt(1);
  const range = problem.scoreAt(problem.size) - lowest;
  return cutEvenly(problem, (share) => countScoresBelow(problem, lowest + share * range));
}

/** Equal numbers of objects. */
export function stratifyByFixedHeight(problem: StratificationProblem): Boundaries {
  return cutEvenly(problem, (share) => Math.round(share * problem.size));
}
