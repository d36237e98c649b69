/** What the draws say of each pile, in the form that every measure of a validation starts from. */
import { bandCells, discountEarly, weighRounds } from "../adaptive/combine-rounds";
import { sum } from "../allocate-sample";
import type { Figure } from "../checks/correct-figure";
import { tallyRun } from "../count-state";
import type { Cell, CountState } from "../design";
import { poolCells } from "../pooled-interval";
import { exactInterval } from "../proportion-intervals";
import { boundTerms, type Term } from "../score-interval";
import { type PileTally, tallyPiles } from "./piles";
import { FEWEST_A_PILE } from "./plan-validation";

/** The review's calls train the scorer before round one, so early rounds are discounted less than a count's. */
const weighRound = discountEarly(10);

/** The relevant documents of one pile, or of several together. */
export interface PileSample {
  /** The unbiased estimate, and the same held to what is certain in each pile. */
  mean: number;
  estimate: number;
  /** What is certain. */
  least: number;
  most: number;
  cells: Cell[];
  /** The estimate's uncertain part. */
  terms: Term[];
  /** The reviews that it rests on. */
  reviews: number;
  /** Set when all that is uncertain is one simple random sample, which has an exact interval. */
  simple: Cell | null;
}

/** In the order of the plan's piles. Null until enough of every pile is reviewed. */
export function samplePiles(state: CountState): PileSample[] | null {
  const isPlain = state.plan.method === "srs";
  const samples: PileSample[] = [];
  for (const [pile, tally] of tallyPiles(state).entries()) {
    const { size, reviewed, relevant: least } = tally;
    const most = least + size - reviewed;
    if (reviewed === size) {
      samples.push({
        mean: least,
        estimate: least,
        least,
        most,
        cells: [],
        terms: [],
        reviews: size,
        simple: null,
      });
      continue;
    }
    const part = isPlain ? poolRounds(state, pile, tally) : weighRounds(state, weighRound, pile);
    if (!part) return null;
    const { known, cells } = part;
    const mean = known + sum(cells.map(({ contribution }) => contribution));
    samples.push({
      mean,
      estimate: Math.max(least, Math.min(most, mean)),
      least,
      most,
      cells,
      terms: poolCells(bandCells(state, cells)),
      reviews: sum(cells.map(({ sampled }) => sampled)),
      simple: isPlain ? cells[0] : null,
    });
  }
  return samples;
}

/** The plain design's rounds are one simple random sample of the pile, whose cell bears the first one's number. */
function poolRounds(
  { rounds }: CountState,
  pile: number,
  { size }: PileTally,
): { known: number; cells: Cell[] } | null {
  const stratum = rounds[0]?.strata.findIndex((each) => each.pile === pile);
  const { sampled, relevant } = tallyRun(
    rounds.flatMap(({ draws }) => draws.filter((draw) => draw.stratum === stratum)),
  );
  if (sampled < FEWEST_A_PILE) return null;
  const contribution = (size * relevant) / sampled;
  return { known: 0, cells: [{ round: 1, stratum, size, weight: 1, sampled, relevant, contribution }] };
}

export function joinSamples(samples: readonly PileSample[]): PileSample {
  const add = (key: "mean" | "estimate" | "least" | "most" | "reviews"): number =>
    sum(samples.map((sample) => sample[key]));
  const uncertain = samples.filter(({ cells }) => cells.length > 0);
  return {
    mean: add("mean"),
    estimate: add("estimate"),
    least: add("least"),
    most: add("most"),
    cells: samples.flatMap(({ cells }) => cells),
    terms: samples.flatMap(({ terms }) => terms),
    reviews: add("reviews"),
    simple: uncertain.length === 1 ? uncertain[0].simple : null,
  };
}

/** The sample's relevant documents, with their interval. */
export function boundSample(sample: PileSample, confidence: number): Figure {
  const { mean, estimate, least, most, terms, simple } = sample;
  const known = simple ? Math.round(mean - simple.contribution) : 0;
  const { lower, upper } = simple
    ? exactInterval({ ...simple, confidence })
    : boundTerms({ estimate: mean, terms, confidence, guardSkew: true });
  return {
    estimate,
    lower: Math.max(least, Math.min(estimate, known + lower)),
    upper: Math.min(most, Math.max(estimate, known + upper)),
  };
}
