import { clipToCertain, estimateCensus } from "./certain-bounds";
import { designSimpleRound, tallyRun } from "./count-state";
import type { CountState, Design, Estimate } from "./design";
import { checkRoundReadiness } from "./precision";
import { exactInterval, waldInterval, wilsonInterval } from "./proportion-intervals";
import { sizeNextRound } from "./round-size";

const INTERVALS = { exact: exactInterval, wilson: wilsonInterval, wald: waldInterval };

/** Simple random sampling. Its rounds pool into one sample; they exist so that a count can stop between them. */
export const srs: Design = {
  readiness: (state) => checkRoundReadiness(state, estimateSimple),
  designRound: ({ state }) =>
    designSimpleRound({ state, role: "estimation", sampleSize: sizeNextRound(state) }),
  estimate: estimateSimple,
};

function estimateSimple(state: CountState): Estimate | null {
  const census = estimateCensus(state);
  if (census) return census;
  const { plan, populationSize: size } = state;
  const draws = state.rounds.flatMap((round) => round.draws);
  const { sampled, relevant } = tallyRun(draws);
  if (sampled === 0 || sampled < Math.min(2, draws.length)) return null;

  const chosen = plan.settings.interval;
  const interval = chosen === "wilson" || chosen === "wald" ? chosen : "exact";
  const bounds = INTERVALS[interval]({ size, sampled, relevant, confidence: plan.confidence });
  const estimate = (size * relevant) / sampled;
  return {
    estimate,
    ...clipToCertain(bounds, state),
    interval,
    reviews: sampled,
    known: 0,
    cells: [{ round: 1, stratum: 0, size, weight: 1, sampled, relevant, contribution: estimate }],
  };
}
