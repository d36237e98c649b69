/** A validation's scorer. The review's own calls are free, noisy labels, so what it missed ranks high at once. */
import type { Example, Scorer } from "@/lib/sampling/design";
import { MOST_WITHHELD_PILES, PRODUCED } from "@/lib/sampling/validation/piles";

import { calibrateRanks, type RankPrior } from "./calibrate-ranks";
import type { TextScores } from "./cross-fit";
import { learnAroundGuides, listGuides } from "./guided-scorer";
import type { ScorerOptions } from "./scorer";
import type { Guide } from "./weighted-svm";

const REVIEW_SEED = "0".repeat(64);
const SLOPES = { likeness: 0.7, pile: 0.2 };

/** The produced documents, or the withheld ones. */
interface Side {
  isProduced: boolean;
  members: Uint32Array;
  /** The most of them that train the likeness. */
  mostCalls: number;
  prior: RankPrior;
}

const SIDES: Omit<Side, "members">[] = [
  { isProduced: true, mostCalls: 3000, prior: { intercept: 0, slope: 0.7 } },
  { isProduced: false, mostCalls: 6000, prior: { intercept: -6.5, slope: 1.5 } },
];

/** Its score is the root of a probability, so that the documents of every pile are on one scale. */
export function createReviewScorer(options: ScorerOptions): Scorer {
  const { piles } = options;
  if (!piles) throw new RangeError("A validation's scorer needs each document's pile.");
  const everyone = Uint32Array.from(piles.keys());
  const sides = SIDES.map((side) => ({
    ...side,
    members: everyone.filter((index) => (piles[index] === PRODUCED) === side.isProduced),
  })).filter(({ members }) => members.length > 0);
  let guides: Guide[] | undefined;

  return (examples, seed) => {
    guides ??= [...learnReview(options, sides), ...listGuides(options)];
    const text = learnAroundGuides(options, guides, examples, seed);
    if (!text) return null;
    const { scores, heldOut } = calibrateSides(text, sides, piles, examples);
    const odds = comparePiles(piles, examples, heldOut);
    const toScore = (rate: number, index: number): number =>
      Math.sqrt((odds[piles[index]] * rate) / (1 - rate + odds[piles[index]] * rate));
    for (let index = 0; index < scores.length; index++) scores[index] = toScore(scores[index], index);
    return {
      scores,
      probability: (score) => Math.min(1, score * score),
      heldOutScores: () => heldOut.map((rate, at) => toScore(rate, examples[at].index)),
    };
  };
}

/** How much each document reads like the produced ones, by models that did not see its own call; and its side. */
function learnReview(options: ScorerOptions, sides: readonly Side[]): Guide[] {
  const calls = sides.flatMap(({ members, mostCalls, isProduced }): Example[] => {
    const stride = Math.ceil(members.length / mostCalls);
    const taken = members.filter((_, at) => at % stride === 0);
    return Array.from(taken, (index) => ({ index, relevant: isProduced }));
  });
  const likeness = learnAroundGuides(options, [], calls, REVIEW_SEED);
  if (!likeness) return [];
  calls.forEach(({ index }, at) => (likeness.scores[index] = likeness.heldOut[at]));
  const isProduced = new Float64Array(likeness.scores.length);
  for (const index of sides[0].members) isProduced[index] = 1;
  return [
    { scores: likeness.scores, slope: SLOPES.likeness },
    { scores: isProduced, slope: SLOPES.pile },
  ];
}

/** The scores as probabilities, by a curve for each side on the ranks within it. */
function calibrateSides(
  text: TextScores,
  sides: readonly Side[],
  piles: Uint8Array,
  examples: readonly Example[],
): TextScores {
  const rates = { scores: new Float64Array(piles.length), heldOut: new Float64Array(examples.length) };
  for (const { members, isProduced, prior } of sides) {
    const own = [...examples.keys()].filter((at) => (piles[examples[at].index] === PRODUCED) === isProduced);
    const scores = new Float64Array(members.length);
    for (let at = 0; at < members.length; at++) scores[at] = text.scores[members[at]];
    const heldOut = Float64Array.from(own, (at) => text.heldOut[at]);
    const probability = calibrateRanks(
      { scores, heldOut },
      own.map((at) => examples[at].relevant),
      prior,
    );
    for (let at = 0; at < members.length; at++) rates.scores[members[at]] = probability(scores[at]);
    for (const at of own) rates.heldOut[at] = probability(text.heldOut[at]);
  }
  return rates;
}

/** The factor on each pile's odds: its relevant labels over those that its side's curve expects, each plus one. */
function comparePiles(piles: Uint8Array, examples: readonly Example[], rates: Float64Array): Float64Array {
  const [seen, expected] = [0, 1].map(() => new Float64Array(1 + MOST_WITHHELD_PILES).fill(1));
  examples.forEach(({ index, relevant }, at) => {
    seen[piles[index]] += Number(relevant);
    expected[piles[index]] += rates[at];
  });
  return seen.map((count, pile) => count / expected[pile]);
}
