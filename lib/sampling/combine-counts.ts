import { sum } from "./allocate-sample";
import type { Figure } from "./checks";

/**
 * The total of independent counts over separate populations, each with its interval at the same level. It reads only
 * their intervals, so each count's checks and its allowance for unseen documents carry over. For example, 100 (70 to
 * 130) and 50 (10 to 90) give 150 (100 to 200).
 */
export function combineCounts(counts: readonly Figure[]): Figure {
  const estimate = sum(counts.map((count) => count.estimate));
  const falls = counts.map((count) => count.estimate - count.lower);
  const rises = counts.map((count) => count.upper - count.estimate);
  return { estimate, lower: estimate - addMargins(falls, rises), upper: estimate + addMargins(rises, falls) };
}

/**
 * The margins on one side add as squares, as in Newcombe's hybrid score interval. That alone keeps each count's whole
 * skew, though a sum has less, and the lower end of many thin counts would be too high. So the end moves outward, never
 * inward, to that of a score test. An interval with margins m and o is the solution of x² = m o + (m - o) x, whose right
 * side is the squared critical value times the variance at x from the estimate. The total's test adds the constants, and
 * takes the slopes' mean by them.
 */
function addMargins(margins: readonly number[], opposite: readonly number[]): number {
  const constants = margins.map((margin, at) => margin * opposite[at]);
  const constant = sum(constants);
  const slope = sum(margins.map((margin, at) => constants[at] * (margin - opposite[at]))) / constant;
  const byTest = constant > 0 ? slope / 2 + Math.sqrt((slope * slope) / 4 + constant) : 0;
  return Math.min(sum(margins), Math.max(Math.hypot(...margins), byTest));
}
