import { countFeasibleStrata, gridCandidates, powersBelow } from "./candidates";
import type { Allocation, Boundaries, StratificationProblem } from "./problem";
import { type Programme, solveProgramme } from "./programme";

function createProgramme(problem: StratificationProblem, allocation: Allocation): Programme {
  const candidates = gridCandidates(problem, "both ends");
  return { problem, candidates, strata: countFeasibleStrata(problem, candidates), allocation, cap: Infinity };
}

/** The paper's bounds on the auxiliary sum, falling: powers of 2, then multiples of epsilon down to 0. */
function listCaps({ size, epsilon }: StratificationProblem): number[] {
  const multiples = Array.from({ length: Math.ceil(1 / epsilon) }, (_, multiple) => multiple * epsilon);
  return [...multiples, ...powersBelow(2 * size, 1)].reverse();
}

/** The paper's DynPgm: the best of one dynamic programme for each cap on a stratum's N s. */
export function stratifyByDynPgm(problem: StratificationProblem): Boundaries {
  const programme = createProgramme(problem, "neyman");
  let best = { boundaries: [problem.size], variance: Infinity };
  let heaviest = Infinity;
  for (const cap of listCaps(problem)) {
    if (cap >= heaviest) continue;
    const solution = solveProgramme({ ...programme, cap });
    if (!solution) break;
    if (solution.variance < best.variance) best = solution;
    if (best.variance === 0) break;
    heaviest = solution.heaviest;
  }
  return best.boundaries;
}

/** The paper's DynPgmP: under proportional allocation the variance is separable, and one programme is exact. */
export function stratifyByDynPgmP(problem: StratificationProblem): Boundaries {
  return solveProgramme(createProgramme(problem, "proportional"))?.boundaries ?? [problem.size];
}
