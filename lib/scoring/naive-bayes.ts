import { logarithm } from "./portable-math";
import type { Row } from "./training-set";

/**
 * Multinomial naive Bayes: each term's log ratio between the classes. Both classes are first scaled to the
 * smaller one's total; otherwise smoothing alone would make every rare term look relevant.
 */
export function fitNaiveBayes(rows: readonly Row[], termCount: number, smoothing: number): Float64Array {
  const ratios = new Float64Array(termCount);
  const others = new Float64Array(termCount);
  let relevantTotal = 0;
  let otherTotal = 0;
  for (const row of rows) {
    if (row.relevant) relevantTotal += addRow(row, ratios);
    else otherTotal += addRow(row, others);
  }
  const smaller = Math.min(relevantTotal, otherTotal);
  if (smaller === 0) return ratios.fill(0);
  const [relevantScale, otherScale] = [smaller / relevantTotal, smaller / otherTotal];
  for (let term = 0; term < termCount; term++) {
    ratios[term] = logarithm(
      (ratios[term] * relevantScale + smoothing) / (others[term] * otherScale + smoothing),
    );
  }
  return ratios;
}

function addRow({ terms, values }: Row, sums: Float64Array): number {
  let total = 0;
  for (let entry = 0; entry < terms.length; entry++) {
    sums[terms[entry]] += values[entry];
    total += values[entry];
  }
  return total;
}
