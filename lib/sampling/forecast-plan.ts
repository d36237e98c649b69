/** What a count is likely to cost, before anything is drawn. This file is safe to import in the browser. */
import type { Precision } from "./design";
import { criticalValue } from "./score-interval";
import type { MethodName } from "./settings";

/** What a method does when its scorer learns well, fitted to the figures of docs/accuracy.md. */
interface Learning {
  /** How many times smaller than a simple random sample's the variance becomes. */
  fullGain: number;
  /** The reviews by which half of that gain has been learned. */
  halfReviews: number;
  /** The heaviest draw's weight, over that of a simple random sample's draws. */
  heaviest: number;
}

const NO_LEARNING: Learning = { fullGain: 1, halfReviews: 1, heaviest: 1 };
const TYPICAL: Partial<Record<MethodName, Learning>> = {
  adaptive: { fullGain: 16, halfReviews: 1200, heaviest: 1.45 },
  lss: { fullGain: 2.5, halfReviews: 300, heaviest: 1.45 },
};

export interface ForecastOptions {
  method: MethodName;
  populationSize: number;
  /** The guessed share of relevant documents, from 0 to 1. */
  prevalence: number;
  confidence: number;
  budget: number;
  precision?: Precision | null;
}

/** From a typical gain (`low`) to none, as in a simple random sample (`high`). */
export interface ForecastRange {
  low: number;
  high: number;
}

export interface PlanForecast {
  reviews: ForecastRange;
  /** Half the interval's width, in documents. */
  margin: ForecastRange;
  /** Without a gain, the cap would come before the margin. */
  capped: boolean;
  /** Set when even with a typical gain the margin would be larger than the guessed count itself. */
  tooFew: {
    /** The relevant documents that a simple random sample of the budget would hold. */
    expectedRelevant: number;
    /** The reviews that would bring the margin to half the guessed count, with a typical gain. */
    suggestedBudget: number;
  } | null;
}

export function forecastPlan(options: ForecastOptions): PlanForecast {
  const { method, populationSize, prevalence, precision } = options;
  const cap = Math.min(options.budget, populationSize);
  const scale = precision?.kind === "relative" ? prevalence * populationSize : 1;
  const target = precision ? precision.margin * scale : 0;

  const typical = TYPICAL[method] ?? NO_LEARNING;
  const [best, worst] = [typical, NO_LEARNING].map((learning) => {
    const reviews = precision ? findReviews(options, learning, target, cap) : cap;
    return { reviews, margin: forecastMargin(options, reviews, learning) };
  });
  const guessed = prevalence * populationSize;
  const isTooFew = guessed > 0 && best.margin > Math.max(guessed, target);
  return {
    reviews: { low: best.reviews, high: worst.reviews },
    margin: { low: Math.min(best.margin, worst.margin), high: Math.max(best.margin, worst.margin) },
    capped: Boolean(precision) && worst.margin > target,
    tooFew: isTooFew
      ? {
          expectedRelevant: prevalence * cap,
          suggestedBudget: findReviews(options, typical, guessed / 2, populationSize),
        }
      : null,
  };
}

/** The fewest reviews, up to `cap`, that reach a margin. */
function findReviews(options: ForecastOptions, learning: Learning, margin: number, cap: number): number {
  let [low, high] = [Math.min(1, cap), cap];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (forecastMargin(options, middle, learning) <= margin) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Wilson's half-width. No scorer shrinks its second term, which allows for what the sample missed. */
function forecastMargin(options: ForecastOptions, reviews: number, learning: Learning): number {
  const { populationSize, prevalence, confidence } = options;
  if (reviews >= populationSize) return 0;
  const gain = 1 + ((learning.fullGain - 1) * reviews) / (reviews + learning.halfReviews);
  const effective = Math.max(1, reviews) / (1 - reviews / populationSize);
  const allowance = criticalValue(confidence) ** 2 / effective;
  const [seen, unseen] = [allowance * prevalence * (1 - prevalence), (allowance * allowance) / 4];
  // With next to nothing to find, a design falls back on an even sample.
  const spread = Math.min(seen / gain + unseen * learning.heaviest ** 2, seen + unseen);
  return (populationSize * Math.sqrt(spread)) / (1 + allowance);
}
