export interface Corpus {
  size: number;
  documents: number[][];
}

export interface CorpusBuilder {
  /** Adds the next document's stored features. Its index in the population is its place in this order. */
  add: (features: Uint8Array) => void;
  finish: () => Corpus;
}

export function createCorpusBuilder(): CorpusBuilder {
  const documents: number[][] = [];
  return {
    add(bytes) {
      const terms = [];
      for (let at = 0; at < bytes.length; at += 3) {
        terms.push(bytes[at] | (bytes[at + 1] << 8) | ((bytes[at + 2] & 15) << 16));
      }
      documents.push(terms);
    },
    finish: () => ({ size: documents.length, documents }),
  };
}
