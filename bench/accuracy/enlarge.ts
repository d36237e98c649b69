import type { Example, Population, Scorer } from "@/lib/sampling/design";
import { scramble } from "@/lib/sampling/rank-by-score";
import { logarithm, logistic } from "@/lib/scoring/portable-math";

const PARTS = 4;

/**
 * Repeats a collection until it has at least `least` documents: document i is a copy of i modulo its size.
 * Plain copies would give their labels away. So the originals fall into four parts, and each part's copies are
 * scored by a model that saw no label from that part. That costs a quarter of the labels, so it errs low.
 */
export function enlarge(original: Population, least: number): Population {
  const size = original.size * Math.ceil(least / original.size);
  const partOf = Uint8Array.from({ length: original.size }, (_, index) => (scramble(index) >>> 0) % PARTS);

  const scorer: Scorer = (examples, seed) => {
    const labels = new Map(examples.map(({ index, relevant }) => [index % original.size, relevant]));
    const distinct = [...labels].map(([index, relevant]): Example => ({ index, relevant }));
    const scores = new Float64Array(size);
    for (let part = 0; part < PARTS; part++) {
      const scored = original.scorer(
        distinct.filter(({ index }) => partOf[index] !== part),
        seed,
      );
      if (scored === null) return null;
      for (let index = 0; index < original.size; index++) {
        if (partOf[index] !== part) continue;
        // Log odds put the four models on one scale.
        const probability = scored.probability(scored.scores[index]);
        scores[index] = logarithm(probability / (1 - probability));
      }
    }
    for (let start = original.size; start < size; start += original.size)
      scores.copyWithin(start, 0, original.size);
    return {
      scores,
      probability: logistic,
      heldOutScores: () => Float64Array.from(examples, ({ index }) => scores[index]),
    };
  };
  return { size, scorer };
}
