/** A validation's two designs. Their estimate is the count's: the relevant documents of all the piles. */
import { allocateSample, sum } from "../allocate-sample";
import { estimateCensus } from "../certain-bounds";
import { countDrawn, countDrawsLeft, designSimpleRound } from "../count-state";
import {
  ALREADY_DRAWN,
  type CountState,
  type Design,
  type DesignInput,
  type Estimate,
  type RoundDesign,
} from "../design";
import { sizeNextRound } from "../round-size";
import { stratifyPiles } from "./learned-round";
import { requirePiles, tallyPiles } from "./piles";
import { FEWEST_A_PILE } from "./plan-validation";
import { boundSample, joinSamples, samplePiles } from "./sample-piles";

export const learnedValidation: Design = {
  // Every round estimates every pile, so a budget that is raised by less than a draw for each gives no round.
  readiness(state) {
    const unfinished = tallyPiles(state).filter(({ size, drawn }) => drawn < size).length;
    return countDrawsLeft(state) >= Math.max(1, unfinished) ? "ready" : "drawn";
  },
  designRound: (input) => stratifyPiles(startRound(input.state), input),
  estimate: estimateAllPiles,
};

export const plainValidation: Design = {
  readiness: (state) => (countDrawsLeft(state) > 0 ? "ready" : "drawn"),
  designRound: designPlainRound,
  estimate: estimateAllPiles,
};

function startRound(state: CountState): RoundDesign {
  return designSimpleRound({ state, role: "estimation", sampleSize: sizeNextRound(state) });
}

/**
 * Every round keeps the planned proportions, so that no stretch of the queue belongs to one pile. Webster's
 * method reaches the planned sizes exactly, and never lowers a pile's part as the total grows.
 */
function designPlainRound({ state, population }: DesignInput): RoundDesign {
  const round = startRound(state);
  const piles = requirePiles(state.plan, population.piles);
  const tallies = tallyPiles(state);
  const due = allocateSample({
    sizes: tallies.map(({ size }) => size),
    shares: state.plan.validation?.piles.map(({ sampleSize = 0 }) => sampleSize) ?? [],
    total: countDrawn(state) + round.sampleSize,
    minimum: FEWEST_A_PILE,
  });
  // A pile keeps its stratum's number in every round, even once it is used up.
  const strata = tallies.flatMap(({ size, drawn }, pile) =>
    size > 0 ? [{ size: size - drawn, sampleSize: due[pile] - drawn, pile }] : [],
  );
  const stratumOf = tallies.map((_, pile) => strata.findIndex((stratum) => stratum.pile === pile));
  const membership = round.membership.map((mark, index) =>
    mark === ALREADY_DRAWN ? mark : stratumOf[piles[index]],
  );
  return { ...round, strata, membership };
}

function estimateAllPiles(state: CountState): Estimate | null {
  const census = estimateCensus(state);
  if (census) return census;
  const samples = samplePiles(state);
  if (!samples) return null;
  const all = joinSamples(samples);
  const figure = boundSample(all, state.plan.confidence);
  const cells = all.cells.toSorted((a, b) => a.round - b.round || a.stratum - b.stratum);
  const known = figure.estimate - sum(cells.map(({ contribution }) => contribution));
  return { ...figure, interval: all.simple ? "exact" : "score", reviews: all.reviews, known, cells };
}
