import { allocateSample, sum } from "../allocate-sample";
import { collectExamples, designSimpleRound } from "../count-state";
import type { DesignInput, RoundDesign } from "../design";
import { deriveSeed } from "../random";
import { sizeNextRound } from "../round-size";
import { type Criterion, cutStrata } from "./cut-strata";

const STRATA = 8;
const MIN_STRATUM_SIZE = 20;
const MIN_STRATUM_SAMPLE = 3;
/** No stratum is allocated as if its deviation were below this share of the mean deviation. */
const DEVIATION_FLOOR = 0.9;

export const leastDeviation: Criterion = (sizes, rates) => ({
  shares: rates.map((rate, bin) => sizes[bin] * Math.sqrt(rate * (1 - rate))),
  cost: (size, mass) => Math.sqrt(Math.max(0, mass * (size - mass))),
});

/** Version 1's round: strata and allocation for the least variance, with a fixed floor. */
export function designNeymanRound({ state, population, seed }: DesignInput): RoundDesign {
  const { settings } = state.plan;
  const simple = designSimpleRound({ state, role: "estimation", sampleSize: sizeNextRound(state) });
  const { number, sampleSize, membership } = simple;
  const count = Math.min(settings.strata ?? STRATA, Math.floor(sampleSize / (2 * MIN_STRATUM_SAMPLE)));
  if (count < 2 || sampleSize === simple.strata[0].size) return simple;

  const trainedOn = collectExamples(state);
  const scored = population.scorer(trainedOn, deriveSeed(seed, `scorer/${number}`));
  if (scored === null) return { ...simple, trainedOn };

  const minSize = settings.minStratumSize ?? MIN_STRATUM_SIZE;
  const bands = cutStrata({ scored, membership, count, minSize, criterion: leastDeviation });
  const sizes = bands.map(({ size }) => size);
  const deviations = bands.map(({ scoreBand: { mean } }) => Math.sqrt(mean * (1 - mean)));
  // Pure Neyman allocation would starve the large low stratum, whose sampling rate sets the interval's upper end.
  const floor = (DEVIATION_FLOOR * sum(sizes.map((size, at) => size * deviations[at]))) / sum(sizes);
  const shares = sizes.map((size, at) => size * Math.max(deviations[at], floor));
  const parts = allocateSample({ sizes, shares, total: sampleSize, minimum: MIN_STRATUM_SAMPLE });
  return {
    ...simple,
    trainedOn,
    strata: bands.map(({ size, scoreBand }, at) => ({ size, scoreBand, sampleSize: parts[at] })),
  };
}
