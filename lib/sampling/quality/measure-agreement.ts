import { sum } from "../allocate-sample";
import type { Outcome } from "../design";
import { type Bounds, criticalValue } from "../score-interval";

export interface CallPair {
  first: Outcome;
  second: Outcome;
}

export interface Measure extends Bounds {
  value: number;
}

export interface Agreement {
  pairs: number;
  agreed: number;
  /** The share of pairs that agree; null without pairs. */
  raw: Measure | null;
  /** Cohen's kappa; null when every call is the same, so that chance alone explains the agreement. */
  kappa: Measure | null;
}

type Table = number[][];

/** How well two reviews of the same documents agree. "Cannot review" is a third category. */
export function measureAgreement(pairs: readonly CallPair[], confidence: number): Agreement {
  const agreed = pairs.filter(({ first, second }) => first === second).length;
  const outcomes = [...new Set(pairs.flatMap(({ first, second }) => [first, second]))];
  const table = outcomes.map((row) =>
    outcomes.map((column) => pairs.filter(({ first, second }) => first === row && second === column).length),
  );
  return {
    pairs: pairs.length,
    agreed,
    raw: pairs.length > 0 ? measureRate(agreed, pairs.length, confidence) : null,
    kappa: outcomes.length > 1 ? measureKappa(table, confidence) : null,
  };
}

/** Wilson's interval. */
export function measureRate(hits: number, trials: number, confidence: number): Measure {
  const value = hits / trials;
  const allowance = criticalValue(confidence) ** 2 / trials;
  const centre = value + allowance / 2;
  const margin = Math.sqrt(allowance * (value * (1 - value) + allowance / 4));
  return {
    value,
    lower: hits === 0 ? 0 : (centre - margin) / (1 + allowance),
    upper: hits === trials ? 1 : (centre + margin) / (1 + allowance),
  };
}

/**
 * The usual interval has no width at perfect agreement, and is too narrow when few documents are relevant. So,
 * as Agresti and Coull do for a proportion, z² pairs are first spread over the table.
 */
function measureKappa(table: Table, confidence: number): Measure {
  const critical = criticalValue(confidence);
  const { kappa: value } = computeKappa(table);
  const extra = (critical / table.length) ** 2;
  const { kappa, standardError } = computeKappa(table.map((row) => row.map((count) => count + extra)));
  return {
    value,
    lower: Math.max(-1, Math.min(value, kappa - critical * standardError)),
    upper: Math.min(1, Math.max(value, kappa + critical * standardError)),
  };
}

/** With the large-sample standard error of Fleiss, Cohen and Everitt. */
export function computeKappa(table: Table): { kappa: number; standardError: number } {
  const total = sum(table.flat());
  const rows = table.map((row) => sum(row) / total);
  const columns = table.map((_, column) => sum(table.map((row) => row[column])) / total);
  const observed = sum(table.map((row, at) => row[at])) / total;
  const chance = sum(rows.map((share, at) => share * columns[at]));
  const kappa = (observed - chance) / (1 - chance);
  const squares = table.flatMap((row, i) =>
    row.map((count, j) => (count / total) * (Number(i === j) - (columns[i] + rows[j]) * (1 - kappa)) ** 2),
  );
  const variance = (sum(squares) - (kappa - chance * (1 - kappa)) ** 2) / total;
  return { kappa, standardError: Math.sqrt(Math.max(0, variance)) / (1 - chance) };
}
