import { logarithm, logistic } from "./portable-math";

/**
 * Platt's logistic curve through held-out scores, with a unit ridge on the slope of the standardised scores.
 * The slope is never negative, so a useless scorer gives a flat curve.
 */
export function calibrate(scores: ArrayLike<number>, labels: readonly boolean[]): (score: number) => number {
  const values = Array.from(scores);
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) * (value - mean), 0) / values.length;
  const scale = variance > 1e-24 ? 1 / Math.sqrt(variance) : 0;
  const rate = (labels.filter(Boolean).length + 0.5) / (labels.length + 1);

  let intercept = logarithm(rate / (1 - rate));
  let slope = 0;
  for (let step = 0; step < 30; step++) {
    let [gradient0, gradient1, curve00, curve01, curve11] = [0, -slope, 1e-9, 0, 1];
    for (let at = 0; at < values.length; at++) {
      const value = (values[at] - mean) * scale;
      const fitted = logistic(intercept + slope * value);
      const residual = Number(labels[at]) - fitted;
      const weight = fitted * (1 - fitted);
      gradient0 += residual;
      gradient1 += residual * value;
      curve00 += weight;
      curve01 += weight * value;
      curve11 += weight * value * value;
    }
    const determinant = curve00 * curve11 - curve01 * curve01;
    const move0 = (curve11 * gradient0 - curve01 * gradient1) / determinant;
    const move1 = (curve00 * gradient1 - curve01 * gradient0) / determinant;
    // Newton's full step overshoots when relevant documents are rare.
    const length = Math.max(Math.abs(move0), Math.abs(move1));
    intercept += move0 / Math.max(1, length);
    slope += move1 / Math.max(1, length);
    if (length < 1e-4) break;
  }
  return slope > 0 ? (score) => logistic(intercept + slope * (score - mean) * scale) : () => rate;
}
