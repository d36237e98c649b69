/** What a count is likely to cost, before anything is drawn. This file is safe to import in the browser. */
import type { Precision } from "./design";
import { criticalValue } from "./score-interval";
import type { MethodName } from "./settings";

/** How many times smaller than a simple random sample's the variance is when the scorer learns well. */
const TYPICAL_GAINS: Partial<Record<MethodName, number>> = { adaptive: 4, lss: 1.5 };
/** The reviews by which half of that gain has been learned. */
const LEARNING_REVIEWS = 200;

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

  const typicalGain = TYPICAL_GAINS[method] ?? 1;
  const [best, worst] = [typicalGain, 1].map((gain) => {
    const reviews = precision ? findReviews(options, gain, target, cap) : cap;
    return { reviews, margin: forecastMargin(options, reviews, gain) };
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
          suggestedBudget: findReviews(options, typicalGain, guessed / 2, populationSize),
        }
      : null,
  };
}

/** The fewest reviews, up to `cap`, that reach a margin. */
function findReviews(options: ForecastOptions, gain: number, margin: number, cap: number): number {
  let [low, high] = [Math.min(1, cap), cap];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (forecastMargin(options, middle, gain) <= margin) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Wilson's half-width. No scorer shrinks its second term, which allows for what the sample missed. */
function forecastMargin(options: ForecastOptions, reviews: number, fullGain: number): number {
  const { populationSize, prevalence, confidence } = options;
  if (reviews >= populationSize) return 0;
  const gain = 1 + ((fullGain - 1) * reviews) / (reviews + LEARNING_REVIEWS);
  const effective = Math.max(1, reviews) / (1 - reviews / populationSize);
  const allowance = criticalValue(confidence) ** 2 / effective;
  const spread = (allowance * prevalence * (1 - prevalence)) / gain + (allowance * allowance) / 4;
  return (populationSize * Math.sqrt(spread)) / (1 + allowance);
}
