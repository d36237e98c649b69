import { logistic } from "./portable-math";

/** One input of a logistic curve, with a normal prior on its coefficient. */
export interface Signal {
  values: ArrayLike<number>;
  priorMean: number;
  priorPrecision: number;
}

/** The most probable coefficients of a logistic regression, by Newton's method. */
export function fitLogistic(signals: readonly Signal[], labels: readonly boolean[]): number[] {
  const coefficients = signals.map(({ priorMean }) => priorMean);
  const size = signals.length;
  for (let step = 0; step < 40; step++) {
    // Each row holds the curvature and, in its last place, the gradient.
    const system = signals.map(({ priorMean, priorPrecision }, row) => {
      const equation = new Float64Array(size + 1);
      equation[row] = priorPrecision;
      equation[size] = priorPrecision * (priorMean - coefficients[row]);
      return equation;
    });
    for (let at = 0; at < labels.length; at++) {
      let logOdds = 0;
      for (let row = 0; row < size; row++) logOdds += coefficients[row] * signals[row].values[at];
      const fitted = logistic(logOdds);
      for (let row = 0; row < size; row++) {
        const value = signals[row].values[at];
        system[row][size] += ((labels[at] ? 1 : 0) - fitted) * value;
        for (let column = 0; column < size; column++) {
          system[row][column] += fitted * (1 - fitted) * value * signals[column].values[at];
        }
      }
    }
    const moves = solve(system);
    // The full step overshoots when relevant documents are rare.
    const length = Math.max(...moves.map(Math.abs));
    moves.forEach((move, row) => (coefficients[row] += move / Math.max(1, length)));
    if (length < 1e-3) break;
  }
  return coefficients;
}

/** Gauss-Jordan elimination; the priors keep the matrix positive definite, so it needs no pivoting. */
function solve(system: Float64Array[]): number[] {
  system.forEach((pivot, column) => {
    for (const equation of system) {
      if (equation === pivot) continue;
      const factor = equation[column] / pivot[column];
      for (let at = column; at < equation.length; at++) equation[at] -= factor * pivot[at];
    }
  });
  return system.map((equation, row) => equation[system.length] / equation[row]);
}
