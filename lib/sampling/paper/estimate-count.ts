import { sum } from "../allocate-sample";
import { clipToCertain, estimateCensus } from "../certain-bounds";
import { countOpen, countRelevant } from "../count-state";
import type { CountState, Estimate, Round } from "../design";
import { estimatePhase, type PhaseEstimate } from "./estimators";

/** The runs of rounds that pool into one random sample. An uncertainty round belongs to none. */
function listPhases(rounds: readonly Round[]): Round[][] {
  const phases: Round[][] = [];
  rounds.forEach((round, at) => {
    if (round.role === "uncertainty") return;
    const before = rounds[at - 1]?.role;
    const continues = before === (round.role === "estimation" ? "estimation" : "training");
    if (continues) phases[phases.length - 1].push(round);
    else phases.push([round]);
  });
  return phases;
}

/**
 * The latest phase gives the estimate, and everything drawn before it is counted exactly. While its first round
 * is open, it takes over only when it rests on as many reviews as the phase before, so the interval does not leap.
 */
export function estimateCount(state: CountState): Estimate | null {
  const census = estimateCensus(state);
  if (census) return census;

  let chosen: { first: Round; phase: PhaseEstimate } | null = null;
  for (const rounds of listPhases(state.rounds)) {
    const [first] = rounds;
    const phase = estimatePhase(rounds, state.plan);
    if (!phase) continue;
    if (!chosen || phase.reviews >= Math.min(first.sampleSize, chosen.phase.reviews))
      chosen = { first, phase };
  }
  if (!chosen) return null;

  const { first, phase } = chosen;
  const earlier = { rounds: state.rounds.slice(0, state.rounds.indexOf(first)) };
  const found = countRelevant(earlier);
  const bounds = { lower: found + phase.lower, upper: found + countOpen(earlier) + phase.upper };
  const known = found + phase.known;
  const raw = known + sum(phase.cells.map(({ contribution }) => contribution));
  // Des Raj's and the corrected estimate can stray past what is certain. `known` takes up the difference.
  const estimate = clipToCertain({ lower: raw, upper: raw }, state).lower;
  const { lower, upper } = clipToCertain(bounds, state);
  return {
    ...phase,
    estimate,
    lower: Math.min(lower, estimate),
    upper: Math.max(upper, estimate),
    known: known + (estimate - raw),
    reviews: sum(earlier.rounds.map(({ draws }) => draws.length)) - countOpen(earlier) + phase.reviews,
  };
}
