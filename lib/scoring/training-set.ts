import type { Example } from "@/lib/sampling/design";

import { type Corpus, readVector } from "./corpus";

/** A labelled document, over the training set's own numbering of terms. */
export interface Row extends Example {
  terms: Uint16Array;
  values: Float64Array;
}

export interface TrainingSet {
  rows: Row[];
  /** The vocabulary id of each of the set's terms. */
  ids: number[];
}

/** Renumbers the examples' terms, so that training costs nothing for the terms that no example holds. */
export function buildTrainingSet(corpus: Corpus, examples: readonly Example[]): TrainingSet {
  const vectors = examples.map(({ index }) => readVector(corpus, index));
  const entries = vectors.reduce((total, vector) => total + vector.ids.length, 0);
  const allTerms = new Uint16Array(entries);
  const allValues = new Float64Array(entries);
  const termOfId = new Int32Array(corpus.vocabulary.size).fill(-1);
  const ids: number[] = [];
  let end = 0;
  const rows = vectors.map((vector, at): Row => {
    const start = end;
    end += vector.ids.length;
    const [terms, values] = [allTerms.subarray(start, end), allValues.subarray(start, end)];
    for (let entry = 0; entry < terms.length; entry++) {
      const id = vector.ids[entry];
      if (termOfId[id] < 0) termOfId[id] = ids.push(id) - 1;
      terms[entry] = termOfId[id];
      values[entry] = vector.values[entry] * vector.scale;
    }
    return { index: examples[at].index, relevant: examples[at].relevant, terms, values };
  });
  return { rows, ids };
}

export function multiplyRow({ terms, values }: Row, weights: Float64Array): number {
  let total = 0;
  for (let entry = 0; entry < terms.length; entry++) total += weights[terms[entry]] * values[entry];
  return total;
}
