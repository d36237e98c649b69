import { fitLogistic, type Signal } from "./fit-logistic";
import { logistic } from "./portable-math";

/** Before any label, about one document in eight is taken to be relevant, with little conviction. */
const INTERCEPT_PRIOR = { priorMean: -2, priorPrecision: 0.1 };

export interface Curve {
  intercept: number;
  slopes: number[];
}

/** A logistic curve whose slopes are never negative: a signal that points the wrong way is left out. */
export function fitRisingCurve(
  signals: readonly Signal[],
  labels: readonly boolean[],
  interceptPrior = INTERCEPT_PRIOR,
): Curve {
  const constant = { ...interceptPrior, values: new Float64Array(labels.length).fill(1) };
  let kept = signals;
  for (;;) {
    const [intercept, ...slopes] = fitLogistic([constant, ...kept], labels);
    if (slopes.every((slope) => slope > 0)) {
      return { intercept, slopes: signals.map((signal) => slopes[kept.indexOf(signal)] ?? 0) };
    }
    kept = kept.filter((_, at) => slopes[at] > 0);
  }
}

/** Held-out scores as a signal: standardised, with a unit ridge on the slope. */
export function standardizeHeldOut(scores: ArrayLike<number>): Signal & { mean: number; scale: number } {
  const values = Float64Array.from(scores);
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) * (value - mean), 0) / values.length;
  const scale = variance > 1e-24 ? 1 / Math.sqrt(variance) : 0;
  return {
    values: values.map((value) => (value - mean) * scale),
    priorMean: 0,
    priorPrecision: 1,
    mean,
    scale,
  };
}

/** Platt's curve from scores to probabilities. A useless scorer gives a flat one. */
export function calibrate(heldOut: ArrayLike<number>, labels: readonly boolean[]): (score: number) => number {
  const signal = standardizeHeldOut(heldOut);
  const { intercept, slopes } = fitRisingCurve([signal], labels);
  return (score) => logistic(intercept + slopes[0] * (score - signal.mean) * signal.scale);
}
