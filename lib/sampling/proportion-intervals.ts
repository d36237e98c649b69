/** Intervals for the relevant documents of a population, from a simple random sample of it. */
import logGamma from "@stdlib/math-base-special-gammaln";

import { type Bounds, criticalValue, scoreInterval } from "./score-interval";

export interface SimpleSample {
  size: number;
  sampled: number;
  relevant: number;
  confidence: number;
}

/** Every total that neither one-sided hypergeometric test rejects. */
export function exactInterval(sample: SimpleSample): Bounds {
  const mirrored = { ...sample, relevant: sample.sampled - sample.relevant };
  return { lower: sample.size - findExactUpper(mirrored), upper: findExactUpper(sample) };
}

export function wilsonInterval({ confidence, ...cell }: SimpleSample): Bounds {
  const { lower, upper } = scoreInterval({ known: 0, cells: [{ ...cell, weight: 1 }], confidence });
  return { lower, upper };
}

/** For comparison only: it has no width when the sample holds no relevant document. */
export function waldInterval({ size, sampled, relevant, confidence }: SimpleSample): Bounds {
  const rate = relevant / sampled;
  const variance = ((rate * (1 - rate)) / sampled) * ((size - sampled) / Math.max(1, size - 1));
  const margin = criticalValue(confidence) * Math.sqrt(variance);
  return { lower: size * (rate - margin), upper: size * (rate + margin) };
}

function findExactUpper(sample: SimpleSample): number {
  const { size, sampled, relevant, confidence } = sample;
  let high = size - (sampled - relevant);
  let low = Math.min(high, Math.floor((size * relevant) / sampled));
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (lowerTail(sample, middle) > (1 - confidence) / 2) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The chance of so few relevant documents if there are `total`, which is at least the estimate. */
function lowerTail({ size, sampled, relevant }: SimpleSample, total: number): number {
  const others = size - total;
  let term = Math.exp(
    logChoose(total, relevant) + logChoose(others, sampled - relevant) - logChoose(size, sampled),
  );
  let tail = term;
  for (let count = relevant; count > 0 && term > tail * 1e-14; count--) {
    term *= (count * (others - sampled + count)) / ((total - count + 1) * (sampled - count + 1));
    tail += term;
  }
  return tail;
}

function logChoose(from: number, chosen: number): number {
  return logGamma(from + 1) - logGamma(chosen + 1) - logGamma(from - chosen + 1);
}
