import type { Example, Scorer } from "@/lib/sampling/design";
import type { MethodSettings } from "@/lib/sampling/settings";

import { calibrate } from "./calibrate";
import type { Corpus } from "./corpus";
import { logarithm } from "./portable-math";

/** What a manager already has. Hints steer the scorer from round one and never enter the estimate. */
export interface Hints {
  searchTerms?: string[];
  earlierCoding?: Example[];
  /** For each document, another tool's score; NaN where it has none. */
  priorScores?: Float64Array;
}

export function createScorer({
  corpus,
}: {
  corpus: Corpus;
  settings: MethodSettings;
  hints?: Hints;
}): Scorer {
  function train(examples: readonly Example[]): (index: number) => number {
    const counts = [new Map<number, number>(), new Map<number, number>()];
    const totals = [0, 0];
    for (const { index, relevant } of examples) {
      const side = Number(relevant);
      totals[side]++;
      for (const term of corpus.documents[index]) counts[side].set(term, (counts[side].get(term) ?? 0) + 1);
    }
    const share = (side: number, term: number): number => (counts[side].get(term) ?? 0) / (totals[side] || 1);
    return (index) =>
      corpus.documents[index].reduce(
        (sum, term) => sum + logarithm((share(1, term) + 0.1) / (share(0, term) + 0.1)),
        0,
      ) / Math.sqrt(corpus.documents[index].length + 1);
  }
  return (examples) => {
    const labels = examples.map(({ relevant }) => relevant);
    const relevant = labels.filter(Boolean).length;
    if (relevant < 2 || labels.length - relevant < 2) return null;
    const folds = [0, 1, 2, 3, 4].map((fold) => train(examples.filter((_, at) => at % 5 !== fold)));
    const heldOut = Float64Array.from(examples, ({ index }, at) => folds[at % 5](index));
    const score = train(examples);
    return {
      scores: Float64Array.from(corpus.documents, (_, index) => score(index)),
      probability: calibrate(heldOut, labels),
      heldOutScores: () => heldOut,
    };
  };
}
