import { type Candidates, countFeasibleStrata, gridCandidates, toCandidates } from "./candidates";
import { type Boundaries, countScoresBelow, indexPilot, type StratificationProblem } from "./problem";

const TICKS = 20;

/** Tries every choice of boundaries among the candidates, for the least variance under Neyman allocation. */
function searchCandidates(problem: StratificationProblem, candidates: Candidates): Boundaries {
  const { size, pilot, sampleSize, minStratumSize, minPilotSize } = problem;
  const { ranks, gaps } = candidates;
  const runVariance = indexPilot(problem);
  const tailDeviations = Float64Array.from(gaps, (gap) => Math.sqrt(runVariance(gap, pilot.length)));
  const chosen: Boundaries = [];
  let best = { variance: Infinity, boundaries: [size] };

  /** `load` is the sum of N s over the strata so far, and `correction` the sum of N s². */
  function extend(start: number, cutsLeft: number, load: number, correction: number): void {
    let gap = -1;
    let deviation = 0;
    for (let end = start + 1; end < ranks.length; end++) {
      const rest = size - ranks[end];
      if (rest < cutsLeft * minStratumSize || pilot.length - gaps[end] < cutsLeft * minPilotSize) return;
      const members = ranks[end] - ranks[start];
      if (members < minStratumSize || gaps[end] - gaps[start] < minPilotSize) continue;
      if (gaps[end] !== gap) {
        gap = gaps[end];
        deviation = Math.sqrt(runVariance(gaps[start], gap));
      }
      const nextLoad = load + members * deviation;
      const nextCorrection = correction + members * deviation * deviation;
      if (cutsLeft > 1) {
        chosen.push(ranks[end]);
        extend(end, cutsLeft - 1, nextLoad, nextCorrection);
        chosen.pop();
        continue;
      }
      const tail = tailDeviations[end];
      const total = nextLoad + rest * tail;
      const variance = (total * total) / sampleSize - nextCorrection - rest * tail * tail;
      if (variance < best.variance) best = { variance, boundaries: [...chosen, ranks[end], size] };
    }
  }

  const cuts = countFeasibleStrata(problem, candidates) - 1;
  if (cuts > 0) extend(0, cuts, 0, 0);
  return best.boundaries;
}

/** The paper's LogBdr: every partition of the pilot, with logarithmically many boundaries in each gap. */
export function stratifyByLogBdr(problem: StratificationProblem): Boundaries {
  return searchCandidates(problem, gridCandidates(problem, "start"));
}

/** The simplified LogBdr of the paper's experiments: boundaries only where the score passes a multiple of 0.05. */
export function stratifyByTicks(problem: StratificationProblem): Boundaries {
  const places = Array.from({ length: TICKS - 1 }, (_, tick) =>
    countScoresBelow(problem, (tick + 1) / TICKS),
  );
  return searchCandidates(problem, toCandidates(problem, places));
}
