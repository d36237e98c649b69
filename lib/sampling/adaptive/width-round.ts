import { allocateSample, sum } from "../allocate-sample";
import { collectExamples, countDrawn } from "../count-state";
import { ALREADY_DRAWN, type DesignInput, type RoundDesign, type Stratum } from "../design";
import { deriveSeed } from "../random";
import { type Criterion, cutStrata } from "./cut-strata";
import { chooseSamplingRate } from "./sampling-rates";

export const NO_TEXT = "No text";

const STRATA = 10;
const REVIEWS_A_STRATUM = 3;
const MIN_STRATUM_SIZE = 10;
/** Fewer documents without text would take more than their share, since a stratum has a draw in every round. */
const MIN_TEXTLESS = { documents: 20, share: 0.01 };
/** A round is allocated for a count of twice the reviews so far, and at least this many, whatever its budget. */
const LEAST_HORIZON = 600;
/** The rate among documents without text starts at that of the others, with the weight of this many reviews. */
const PRIOR_REVIEWS = 2;

type Part = Omit<Stratum, "sampleSize"> & { share: number };

/** Version 2's round: refines a simple random sample into the strata that give the narrowest interval. */
export function stratifyForWidth(simple: RoundDesign, input: DesignInput): RoundDesign {
  const { state, population, seed } = input;
  const { settings } = state.plan;
  const { number, sampleSize, membership } = simple;
  const undrawn = simple.strata[0].size;
  const count = Math.min(settings.strata ?? STRATA, Math.floor(sampleSize / REVIEWS_A_STRATUM));
  if (count < 2 || sampleSize === undrawn) return simple;

  const trainedOn = collectExamples(state);
  const scored = population.scorer(trainedOn, deriveSeed(seed, `scorer/${number}`));
  const textless = listTextless(population.textless, membership, undrawn);
  for (const index of textless) membership[index] = ALREADY_DRAWN;

  let parts: Part[] = [{ size: undrawn - textless.length, share: undrawn - textless.length }];
  let textlessPart: Part = { name: NO_TEXT, size: textless.length, share: textless.length };
  if (scored) {
    const criterion: Criterion = (binSizes, binRates) => {
      const [sizes, rates] = [[...binSizes], [...binRates]];
      const rate = guessTextlessRate(input, sum(rates.map((each, at) => each * sizes[at])) / sum(sizes));
      sizes.push(textless.length);
      rates.push(rate);
      const shares = shareSample({ sizes, rates, sampleSize, drawn: countDrawn(state) });
      const scoreBand = { lowest: rate, mean: rate, highest: rate };
      textlessPart = { ...textlessPart, scoreBand, share: shares[binSizes.length] };
      return { shares: shares.slice(0, binSizes.length), cost: measureVariance };
    };
    const minSize = settings.minStratumSize ?? MIN_STRATUM_SIZE;
    parts = cutStrata({ scored, membership, count: count - Math.sign(textless.length), minSize, criterion });
  }
  for (const index of textless) membership[index] = parts.length;
  if (textless.length > 0) parts.push(textlessPart);

  const [sizes, shares] = [parts.map(({ size }) => size), parts.map(({ share }) => share)];
  const sampleSizes = allocateSample({ sizes, shares, total: sampleSize, minimum: 1 });
  const strata = parts.map(({ size, scoreBand, name }, at): Stratum => ({
    size,
    sampleSize: sampleSizes[at],
    ...(scoreBand && { scoreBand }),
    ...(name && { name }),
  }));
  return { ...simple, trainedOn, strata };
}

/** The draws, not yet whole, that each group of documents should get. */
function shareSample(options: {
  sizes: number[];
  rates: number[];
  sampleSize: number;
  drawn: number;
}): number[] {
  const { sizes, rates, sampleSize, drawn } = options;
  const samplingRate = chooseSamplingRate({ sizes, rates, reviews: Math.max(LEAST_HORIZON, 2 * drawn) });
  const shares = rates.map((rate, at) => sizes[at] * samplingRate(rate));
  const total = sum(shares);
  return shares.map((share) => (share * sampleSize) / total);
}

/** A stratum that is not due a whole draw cannot be had. */
export function measureVariance(size: number, mass: number, draws: number): number {
  return draws < 1 ? Infinity : (mass * (size - mass)) / draws;
}

/** The undrawn documents without text, if they and the others are both enough for a stratum. */
export function listTextless(
  all: Uint32Array | undefined,
  membership: Uint8Array,
  undrawn: number,
): Uint32Array {
  const left = all?.filter((index) => membership[index] !== ALREADY_DRAWN) ?? new Uint32Array();
  const least = Math.max(MIN_TEXTLESS.documents, MIN_TEXTLESS.share * undrawn);
  return left.length >= least && undrawn - left.length >= MIN_TEXTLESS.documents ? left : new Uint32Array();
}

/** Reviewers may open the native file, so such a document can be relevant. Only its like can tell how often. */
export function guessTextlessRate({ state }: DesignInput, otherRate: number, pile?: number): number {
  const draws = state.rounds.flatMap(({ strata, draws }) =>
    draws.filter(({ stratum }) => strata[stratum].name === NO_TEXT && strata[stratum].pile === pile),
  );
  const relevant = draws.filter(({ outcome }) => outcome === "relevant").length;
  return (relevant + PRIOR_REVIEWS * otherRate) / (draws.length + PRIOR_REVIEWS);
}
