import type { CountState, Draw, Estimate } from "../design";
import { getDesign } from "../methods";

/** The count with each decided draw relevant or not as `counts` says. Open draws stay open. */
export function relabel(state: CountState, counts: (draw: Draw) => boolean): CountState {
  const rounds = state.rounds.map((round) => ({
    ...round,
    draws: round.draws.map((draw): Draw => {
      const outcome = draw.outcome && (counts(draw) ? "relevant" : "not_relevant");
      return outcome === draw.outcome ? draw : { ...draw, outcome };
    }),
  }));
  return { ...state, rounds };
}

/** The count's own estimator, on the relabelled draws. */
export function estimateRelabelled(state: CountState, counts: (draw: Draw) => boolean): Estimate | null {
  return getDesign(state.plan).estimate(relabel(state, counts));
}

/** A classifier's calls are about the whole question. Without them, every estimator is a weighted sum of draws. */
export function dropPredictions(state: CountState): CountState {
  const rounds = state.rounds.map((round) =>
    round.selection === "simple"
      ? { ...round, strata: round.strata.map((stratum) => ({ ...stratum, measure: 0 })) }
      : round,
  );
  return { ...state, rounds };
}

/** The result if every document that could not be reviewed were relevant. */
export function estimateIfUnreviewableRelevant(state: CountState): Estimate | null {
  return estimateRelabelled(state, ({ outcome }) => outcome !== "not_relevant");
}
