import { designSimpleRound } from "../count-state";
import type { Design, DesignInput, RoundDesign } from "../design";
import { checkRoundReadiness } from "../precision";
import { continueEstimation } from "./continue-round";
import { estimateCount } from "./estimate-count";
import { designUncertaintyRound, startRound } from "./learning";
import { awaitsLabels, findNextStep, isWorthDesigning, type Shares } from "./schedule";

/** Refines a simple random sample of the undrawn objects, or returns it if there is nothing to go on. */
export type Refinement = (round: RoundDesign, input: DesignInput) => RoundDesign;

/** The paper's methods with an interval differ only in their shares and their first estimation round. */
export function createPhasedDesign(
  shares: Shares,
  refine: Refinement,
  estimate: Design["estimate"] = estimateCount,
): Design {
  return {
    readiness(state) {
      const readiness = checkRoundReadiness(state, estimate);
      return readiness === "ready" && awaitsLabels(state, findNextStep(state, shares))
        ? "waiting"
        : readiness;
    },
    designRound(input) {
      const { state } = input;
      const { role, sampleSize } = findNextStep(state, shares);
      if (role === "uncertainty") return designUncertaintyRound(input, sampleSize);
      if (role !== "estimation") return designSimpleRound({ state, role, sampleSize });
      if (state.rounds.at(-1)?.role === "estimation") return continueEstimation(input, sampleSize);
      const round = startRound(input, role, sampleSize);
      return isWorthDesigning(state.plan, state.populationSize) ? refine(round, input) : round;
    },
    estimate,
  };
}
