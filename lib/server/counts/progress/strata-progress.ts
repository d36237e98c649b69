import type { StoredState } from "../load-count-state";
import type { CountDetail } from "../schemas";

const STEP = 10;

/**
 * Progress by stratum, summed over the stratified rounds, for the review room. While draws are open it moves in
 * steps and leaves out at least the last STEP of them, so it gives away neither the last document's stratum
 * nor the current one's.
 */
export function tallyStrataProgress({ rounds }: Pick<StoredState, "rounds">): CountDetail["strataProgress"] {
  const draws = rounds.filter(({ strata }) => strata.length > 1).flatMap((round) => round.draws);
  const decided = draws
    .filter(({ outcome }) => outcome !== null)
    .sort((left, right) => Number(left.decidedAt) - Number(right.decidedAt));
  const safe = Math.max(0, Math.min(decided.length, draws.length - STEP));
  const shown = decided.length === draws.length ? decided : decided.slice(0, safe - (safe % STEP));
  const strata = [...new Set(draws.map(({ stratum }) => stratum))].sort((left, right) => left - right);
  return strata.map((stratum) => ({
    stratum,
    drawn: draws.filter((draw) => draw.stratum === stratum).length,
    reviewed: shown.filter((draw) => draw.stratum === stratum).length,
  }));
}
