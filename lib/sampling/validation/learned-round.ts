/** A round of the learned design: strata of like scores, each inside one pile. */
import { binScores, type Criterion, cutStrata } from "../adaptive/cut-strata";
import { guessTextlessRate, listTextless, measureVariance, NO_TEXT } from "../adaptive/width-round";
import { allocateSample, sum } from "../allocate-sample";
import { collectExamples } from "../count-state";
import { ALREADY_DRAWN, type DesignInput, type RoundDesign, type Scores, type Stratum } from "../design";
import { deriveSeed } from "../random";
import { requirePiles, tallyPiles } from "./piles";
import { type Forecast, shareReviews } from "./share-reviews";

const STRATA = 10;
const REVIEWS_A_STRATUM = 3;
const MIN_STRATUM_SIZE = 10;

/** A pile's undrawn documents, or those of them with or without text. */
interface Part {
  pile: number;
  isTextless: boolean;
  members: Uint32Array;
}

/** Refines a simple random sample into strata. */
export function stratifyPiles(simple: RoundDesign, input: DesignInput): RoundDesign {
  const { state, population, seed } = input;
  const { number, sampleSize, membership } = simple;
  const parts = listParts(simple, input);
  const sizes = parts.map(({ members }) => members.length);
  const trainedOn = sampleSize < sum(sizes) ? collectExamples(state) : null;
  const scored = trainedOn && population.scorer(trainedOn, deriveSeed(seed, `scorer/${number}`));

  const scores = parts.map((part) => readScores(part, scored, input));
  const shares = shareReviews(
    state,
    parts.map(({ pile }, at) => forecastPart(pile, scores[at])),
  );
  const sampleSizes = allocateSample({ sizes, shares: shares.parts, total: sampleSize, minimum: 1 });

  const strata: Stratum[] = [];
  parts.forEach(({ pile, isTextless, members }, at) => {
    const total = sampleSizes[at];
    const { strata: most = STRATA, minStratumSize: minSize = MIN_STRATUM_SIZE } = state.plan.settings;
    const count = total === members.length ? 1 : Math.min(most, Math.floor(total / REVIEWS_A_STRATUM));
    const criterion: Criterion = (binSizes, rates) => {
      const claims = rates.map((rate, bin) => binSizes[bin] * shares.rate(pile, rate));
      const scale = total / sum(claims);
      return { shares: claims.map((claim) => claim * scale), cost: measureVariance };
    };
    const places = new Uint8Array(members.length);
    const bands = cutStrata({ scored: scores[at], membership: places, count, minSize, criterion });
    for (let place = 0; place < members.length; place++)
      membership[members[place]] = strata.length + places[place];
    const draws = allocateSample({
      sizes: bands.map(({ size }) => size),
      shares: bands.map(({ share }) => share),
      total,
      minimum: 1,
    });
    strata.push(
      ...bands.map(({ size, scoreBand }, band) => ({
        size,
        sampleSize: draws[band],
        ...(scored && { scoreBand }),
        ...(isTextless && { name: NO_TEXT }),
        pile,
      })),
    );
  });
  return { ...simple, trainedOn: trainedOn ?? [], strata };
}

function listParts({ membership, sampleSize }: RoundDesign, { state, population }: DesignInput): Part[] {
  const piles = requirePiles(state.plan, population.piles);
  const left = tallyPiles(state).map(({ size, drawn }) => size - drawn);
  // Each part needs a draw, and the piles come first.
  const hasRoom = sampleSize >= 2 * left.filter(Boolean).length;
  const isTaken = membership.slice();
  return left.flatMap((size, pile) => {
    const own = hasRoom ? population.textless?.filter((index) => piles[index] === pile) : undefined;
    const textless = listTextless(own, membership, size);
    for (const index of textless) isTaken[index] = ALREADY_DRAWN;
    const members = new Uint32Array(size - textless.length);
    for (let index = 0, at = 0; at < members.length; index++) {
      if (index === piles.length) throw new RangeError("The earlier rounds' strata do not fit the piles.");
      if (piles[index] === pile && isTaken[index] !== ALREADY_DRAWN) members[at++] = index;
    }
    return [
      { pile, isTextless: false, members },
      { pile, isTextless: true, members: textless },
    ].filter((part) => part.members.length > 0);
  });
}

type PartScores = Pick<Scores, "scores" | "probability">;

/** Without a scorer, or without text, a part's documents are all alike. */
function readScores(
  { pile, isTextless, members }: Part,
  scored: Scores | null,
  input: DesignInput,
): PartScores {
  const scores = new Float64Array(members.length);
  if (scored && !isTextless) {
    for (let at = 0; at < members.length; at++) scores[at] = scored.scores[members[at]];
    return { scores, probability: scored.probability };
  }
  const { relevant, reviewed } = tallyPiles(input.state)[pile];
  const pileRate = (relevant + 0.5) / (reviewed + 1);
  const rate = isTextless ? guessTextlessRate(input, pileRate, pile) : pileRate;
  return { scores, probability: () => rate };
}

function forecastPart(pile: number, { scores, probability }: PartScores): Forecast {
  const { sizes, scoreAt } = binScores(scores, new Uint8Array(scores.length));
  const filled = [...sizes.keys()].filter((bin) => sizes[bin] > 0);
  return {
    pile,
    sizes: filled.map((bin) => sizes[bin]),
    rates: filled.map((bin) => probability(scoreAt(bin))),
  };
}
