/** Version 2 of `lss`: the question stratifies the training, and the learning sample counts towards the estimate. */
import { combineRounds } from "../adaptive/combine-rounds";
import { stratifyForWidth } from "../adaptive/width-round";
import type { CountState, Design, Estimate, Round } from "../design";
import { pooledInterval } from "../pooled-interval";
import { estimateCount } from "./estimate-count";
import { usesPaperInterval } from "./intervals";
import { stratifyByScore } from "./lss";
import { createPhasedDesign } from "./phased-design";
import { DEFAULT_SHARES } from "./schedule";

/** What a review of the training or the pilot is worth beside one of the estimation sample. */
const LEARNING_WEIGHT = 0.4;

const phased = createPhasedDesign(DEFAULT_SHARES.lss, stratifyByScore, estimateWithLearning);

export const lss2: Design = {
  ...phased,
  designRound(input) {
    const round = phased.designRound(input);
    // The paper's interval comes with the paper's estimator, which takes the training for a simple random sample.
    const isGuided = round.role === "training" && !usesPaperInterval(input.state.plan);
    return isGuided ? stratifyForWidth(round, input) : round;
  },
};

function estimateWithLearning(state: CountState): Estimate | null {
  if (usesPaperInterval(state.plan) || state.rounds[0]?.role === "estimation") return estimateCount(state);
  return combineRounds(
    { ...state, rounds: mergeEstimation(state.rounds) },
    {
      weigh: (size, _, role) => (role === "estimation" ? size : LEARNING_WEIGHT * size),
      bound: pooledInterval,
    },
  );
}

/** The estimation rounds share their strata, so they are one sample. */
function mergeEstimation(rounds: readonly Round[]): readonly Round[] {
  const first = rounds.findIndex(({ role }) => role === "estimation");
  if (first < 0) return rounds;
  const draws = rounds.slice(first).flatMap((round) => round.draws);
  const strata = rounds[first].strata.map((stratum) => ({ ...stratum, sampleSize: 0 }));
  for (const { stratum } of draws) strata[stratum].sampleSize++;
  return [...rounds.slice(0, first), { ...rounds[first], sampleSize: draws.length, strata, draws }];
}
