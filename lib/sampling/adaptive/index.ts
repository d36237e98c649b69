/** Learned stratified sampling in rounds: every review enters the estimate and trains the next round's scorer. */
import { designSimpleRound } from "../count-state";
import type { Design } from "../design";
import { pooledInterval } from "../pooled-interval";
import { checkRoundReadiness } from "../precision";
import { sizeNextRound } from "../round-size";
import { scoreInterval } from "../score-interval";
import { type Combination, combineRounds, discountEarly } from "./combine-rounds";
import { designNeymanRound } from "./neyman-round";
import { stratifyForWidth } from "./width-round";

function createAdaptive(designRound: Design["designRound"], combination: Combination): Design {
  const estimate: Design["estimate"] = (state) => combineRounds(state, combination);
  return { readiness: (state) => checkRoundReadiness(state, estimate), designRound, estimate };
}

export const adaptive1 = createAdaptive(designNeymanRound, {
  weigh: discountEarly(55),
  bound: (sample) => scoreInterval({ ...sample, guardSkew: true }),
});

export const adaptive2 = createAdaptive(
  (input) => {
    const { state } = input;
    return stratifyForWidth(
      designSimpleRound({ state, role: "estimation", sampleSize: sizeNextRound(state) }),
      input,
    );
  },
  { weigh: discountEarly(35), bound: pooledInterval },
);
