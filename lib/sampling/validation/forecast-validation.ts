/** What a validation is likely to show and cost, before anything is drawn. This file is safe to import in the browser. */
import { sum } from "../allocate-sample";
import type { ForecastRange } from "../forecast-plan";
import { type Bounds, criticalValue } from "../score-interval";
import type { MethodName } from "../settings";
import { findLeastShare, type Side } from "./bound-recall";
import { PRODUCED } from "./piles";
import { proposeSampleSizes } from "./plan-validation";

/** The normal quantile at 80%: the forecast reviews give a verdict four times in five. */
const POWER = 0.8416;
/** How many times its reviews the learned design is typically worth, fitted to docs/validation-method.md. */
const TYPICAL_GAIN = 2;

export interface ValidationGuess {
  method: MethodName;
  /** Each pile's documents, the produced pile first. */
  sizes: readonly number[];
  /** The plain design's reviews of each pile. The forecast keeps their proportions. */
  sampleSizes?: readonly number[];
  /** The guessed shares, from 0 to 1. */
  precision: number;
  recall: number;
  target: number | null;
  confidence: number;
  budget: number;
}

export interface ValidationForecast {
  /** Recall's likely interval at the budget, with a typical gain from learning and with none. */
  interval: { typical: Bounds; plain: Bounds };
  /** The verdict that the guess deserves, and the reviews that give it four times in five. Null without a target. */
  verdict: { expected: "met" | "not_met"; reviews: ForecastRange } | null;
}

/** Null when a side is empty or a guess is 0, where recall needs no forecast. */
export function forecastValidation(guess: ValidationGuess): ValidationForecast | null {
  const { sizes, precision, recall, target, confidence, budget } = guess;
  const size = sum(sizes);
  const [produced, withheld] = [sizes[PRODUCED], size - sizes[PRODUCED]];
  if (!(produced > 0 && withheld > 0 && precision > 0 && recall > 0 && budget > 0)) return null;
  const found = Math.min(1, precision) * produced;
  const missed = Math.min(withheld, (found * (1 - Math.min(1, recall))) / recall);
  const typed =
    guess.sampleSizes?.every(Number.isFinite) && sum(guess.sampleSizes) > 0 ? guess.sampleSizes : null;
  const shares = typed ?? proposeSampleSizes(sizes, Math.min(budget, 6000));
  const share = shares[PRODUCED] / sum(shares);

  function bound(reviews: number, gain: number, critical: number): Bounds {
    const fromProduced = Math.min(produced, Math.max(share * reviews, reviews - withheld));
    const sides = [
      expectSide(found, produced, fromProduced, 1),
      expectSide(missed, withheld, reviews - fromProduced, gain),
    ];
    return {
      lower: findLeastShare(sides[0], sides[1], critical),
      upper: 1 - findLeastShare(sides[1], sides[0], critical),
    };
  }
  const gain = guess.method === "srs" ? 1 : TYPICAL_GAIN;
  const [typical, plain] = [gain, 1].map((each) =>
    bound(Math.min(budget, size), each, criticalValue(confidence)),
  );
  if (target === null) return { interval: { typical, plain }, verdict: null };

  const expected = found / (found + missed) >= target ? "met" : "not_met";
  const critical = criticalValue(2 * confidence - 1) + POWER;
  const [low, high] = [gain, 1].map((each) =>
    findFewest(size, (reviews) => {
      const { lower, upper } = bound(reviews, each, critical);
      return expected === "met" ? lower >= target : upper < target;
    }),
  );
  return { interval: { typical, plain }, verdict: { expected, reviews: { low, high } } };
}

function expectSide(mean: number, size: number, reviews: number, gain: number): Side {
  if (reviews >= size) return { mean, least: mean, most: mean, terms: [] };
  const effectiveSample = (gain * Math.max(1, reviews)) / (1 - reviews / size);
  return { mean, least: 0, most: size, terms: [{ weightedSize: size, rate: mean / size, effectiveSample }] };
}

/** To within about 1%, and at most the population. */
function findFewest(size: number, isEnough: (reviews: number) => boolean): number {
  let [low, high] = [Math.min(size, 10), size];
  while (high > 1.01 * low + 1) {
    const middle = Math.round(Math.sqrt(low * high));
    if (isEnough(middle)) high = middle;
    else low = middle + 1;
  }
  return high;
}
