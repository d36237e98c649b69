import { allocateSample, sum } from "../allocate-sample";
import { collectExamples, designSimpleRound } from "../count-state";
import type { Design, DesignInput, RoundDesign } from "../design";
import { checkRoundReadiness } from "../precision";
import { deriveSeed } from "../random";
import { sizeNextRound } from "../round-size";
import { combineRounds } from "./combine-rounds";
import { cutStrata } from "./cut-strata";

const STRATA = 8;
const MIN_STRATUM_SIZE = 20;
const MIN_STRATUM_SAMPLE = 3;
/** No stratum is allocated as if its deviation were below this share of the mean deviation. */
const DEVIATION_FLOOR = 0.9;

/** Learned stratified sampling in rounds: every review enters the estimate and trains the next round's scorer. */
export const adaptive: Design = {
  readiness: (state) => checkRoundReadiness(state, combineRounds),
  designRound,
  estimate: combineRounds,
};

function designRound({ state, population, seed }: DesignInput): RoundDesign {
  const { settings } = state.plan;
  const simple = designSimpleRound({ state, role: "estimation", sampleSize: sizeNextRound(state) });
  const { number, sampleSize, membership } = simple;
  const count = Math.min(settings.strata ?? STRATA, Math.floor(sampleSize / (2 * MIN_STRATUM_SAMPLE)));
  if (count < 2 || sampleSize === simple.strata[0].size) return simple;

  const trainedOn = collectExamples(state);
  const scored = population.scorer(trainedOn, deriveSeed(seed, `scorer/${number}`));
  if (scored === null) return { ...simple, trainedOn };

  const minSize = settings.minStratumSize ?? MIN_STRATUM_SIZE;
  const bands = cutStrata({ scored, membership, count, minSize });
  const sizes = bands.map(({ size }) => size);
  const deviations = bands.map(({ scoreBand: { mean } }) => Math.sqrt(mean * (1 - mean)));
  // Pure Neyman allocation would starve the large low stratum, whose sampling rate sets the interval's upper end.
  const floor = (DEVIATION_FLOOR * sum(sizes.map((size, at) => size * deviations[at]))) / sum(sizes);
  const shares = sizes.map((size, at) => size * Math.max(deviations[at], floor));
  const parts = allocateSample({ sizes, shares, total: sampleSize, minimum: MIN_STRATUM_SAMPLE });
  return { ...simple, trainedOn, strata: bands.map((band, at) => ({ ...band, sampleSize: parts[at] })) };
}
