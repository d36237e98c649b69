/** How a round's reviews are shared among the piles and the scores, so that recall's interval is narrowest. */
import { planSampling } from "../adaptive/sampling-rates";
import { sum } from "../allocate-sample";
import { countDrawn } from "../count-state";
import type { CountState } from "../design";
import { PRODUCED, tallyPiles } from "./piles";

/** A round is allocated for a validation of some times the reviews so far, whatever its budget. */
const HORIZON = { least: 1200, factor: 3 };
/** The forecast is rough, so the produced pile gets at least its share of the documents, held between two floors. */
const PRODUCED_SHARE = { least: 0.08, leastIfLarge: 0.2, most: 0.6, step: 1.2 };

/** Some undrawn documents of one pile, in groups of a size and a probability of relevance. */
export interface Forecast {
  pile: number;
  sizes: number[];
  rates: number[];
}

/** The produced pile, or all the withheld ones, with the relevant documents that it is expected to hold in all. */
type Side = Omit<Forecast, "pile"> & { relevant: number };

export interface Shares {
  /** Each forecast's share of the round. */
  parts: number[];
  /** How densely to sample a document, compared with the others of its pile. */
  rate: (pile: number, probability: number) => number;
}

export function shareReviews(state: CountState, forecasts: readonly Forecast[]): Shares {
  const reviews = Math.max(HORIZON.least, HORIZON.factor * countDrawn(state));
  const tallies = tallyPiles(state);
  const [produced, withheld] = [true, false].map((isProduced): Side => {
    const isOwn = (pile: number): boolean => (pile === PRODUCED) === isProduced;
    const own = forecasts.filter(({ pile }) => isOwn(pile));
    const [sizes, rates] = [own.flatMap((each) => each.sizes), own.flatMap((each) => each.rates)];
    const seen = sum(tallies.map(({ relevant }, pile) => (isOwn(pile) ? relevant : 0)));
    return { sizes, rates, relevant: seen + sum(rates.map((rate, at) => rate * sizes[at])) };
  });
  const share = chooseProducedShare(produced, withheld, reviews);
  const rates = [spread(produced, share, reviews), spread(withheld, 1 - share, reviews)];
  const rate: Shares["rate"] = (pile, probability) => rates[pile === PRODUCED ? 0 : 1](probability);
  return {
    parts: forecasts.map(({ pile, sizes, rates }) =>
      sum(rates.map((each, at) => sizes[at] * rate(pile, each))),
    ),
    rate,
  };
}

/** An error in the documents found moves recall in proportion to those missed, and the other way round. */
function chooseProducedShare(produced: Side, withheld: Side, reviews: number): number {
  const [size, others] = [sum(produced.sizes), sum(withheld.sizes)];
  if (size === 0 || others === 0) return Math.sign(size);
  const least = Math.max(PRODUCED_SHARE.least, Math.min(PRODUCED_SHARE.leastIfLarge, size / (size + others)));
  let best = { share: least, width: Infinity };
  for (let share = least; share <= PRODUCED_SHARE.most; share *= PRODUCED_SHARE.step) {
    const found = planSampling({ ...produced, reviews: share * reviews }).width;
    const missed = planSampling({ ...withheld, reviews: (1 - share) * reviews }).width;
    const [fromFound, fromMissed] = [withheld.relevant * found, produced.relevant * missed];
    const width = fromFound * fromFound + fromMissed * fromMissed;
    if (!(width < best.width)) break;
    best = { share, width };
  }
  return best.share;
}

/** A document's part of the round, when its side has this share of it. */
function spread(side: Side, share: number, reviews: number): (probability: number) => number {
  const { rate } = planSampling({ ...side, reviews: share * reviews });
  const total = sum(side.rates.map((each, at) => side.sizes[at] * rate(each)));
  return (probability) => (share * rate(probability)) / total;
}
