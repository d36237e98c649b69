import { sum } from "./allocate-sample";
import type { Figure } from "./checks";

/**
 * The total of independent counts over separate populations, each with its interval at the same level. Each side's
 * margins add as squares, so a count's skew, its checks and its allowance for unseen documents all carry over. This is
 * Zou and Donner's method of variance estimates recovery, and Newcombe's hybrid score interval for two counts.
 * For example, 100 (70 to 150) and 50 (10 to 170) give 150 (100 to 280).
 */
export function combineCounts(counts: readonly Figure[]): Figure {
  const estimate = sum(counts.map((count) => count.estimate));
  return {
    estimate,
    lower: estimate - Math.hypot(...counts.map((count) => count.estimate - count.lower)),
    upper: estimate + Math.hypot(...counts.map((count) => count.upper - count.estimate)),
  };
}
