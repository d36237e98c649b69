import { allocateSample, blendShares } from "../allocate-sample";
import { collectExamples, designSimpleRound } from "../count-state";
import type { Design, DesignInput, RoundDesign } from "../design";
import { checkRoundReadiness } from "../precision";
import { deriveSeed } from "../random";
import { sizeNextRound } from "../round-size";
import { combineRounds } from "./combine-rounds";
import { cutStrata } from "./cut-strata";

const STRATA = 6;
const MIN_STRATUM_SIZE = 20;
const MIN_STRATUM_SAMPLE = 3;
const NEYMAN_SHARE = 0.5;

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
  const shares = blendShares({ sizes, deviations, neymanShare: NEYMAN_SHARE });
  const parts = allocateSample({ sizes, shares, total: sampleSize, minimum: MIN_STRATUM_SAMPLE });
  return { ...simple, trainedOn, strata: bands.map((band, at) => ({ ...band, sampleSize: parts[at] })) };
}
