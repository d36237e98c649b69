import { MAX_TERMS } from "./features";

export const BLOCK_DOCUMENTS = 2048;
/** At 3 bytes a term, 690 MB. A larger population keeps fewer terms of each document. */
const TERM_BUDGET = 230_000_000;

/** The stored terms of consecutive documents, split into their low 16 bits and their top byte. */
export interface TermBlock {
  /** Document i holds the entries from starts[i] up to starts[i + 1]. */
  starts: Uint32Array;
  words: Uint16Array;
  bytes: Uint8Array;
}

export interface TermCollector {
  add: (features: Uint8Array) => void;
  finish: () => TermBlock[];
}

/** Gathers features in blocks, so that no array is ever copied to grow and memory stays bounded. */
export function collectTerms(termBudget = TERM_BUDGET): TermCollector {
  const blocks: TermBlock[] = [];
  const open = allocateBlock(BLOCK_DOCUMENTS, BLOCK_DOCUMENTS * MAX_TERMS);
  let documents = 0;
  let termsEach = MAX_TERMS;
  let stored = 0;

  function closeBlock(): void {
    const block = trimBlock({ ...open, starts: open.starts.subarray(0, documents + 1) }, termsEach);
    blocks.push(block);
    stored += block.words.length;
    documents = 0;
    while (stored > termBudget) {
      termsEach = Math.floor(termsEach * 0.8);
      stored = 0;
      for (let at = 0; at < blocks.length; at++) {
        if (isLonger(blocks[at], termsEach)) blocks[at] = trimBlock(blocks[at], termsEach);
        stored += blocks[at].words.length;
      }
    }
  }

  return {
    add(features) {
      if (features.length % 3 !== 0 || features.length > 3 * MAX_TERMS) {
        throw new RangeError("A document's stored features are damaged. Import the document again.");
      }
      const { starts, words, bytes } = open;
      let end = starts[documents];
      for (let at = 0; at < features.length; at += 3, end++) {
        words[end] = features[at] | (features[at + 1] << 8);
        bytes[end] = features[at + 2];
      }
      starts[++documents] = end;
      if (documents === BLOCK_DOCUMENTS) closeBlock();
    },
    finish() {
      if (documents > 0) closeBlock();
      return blocks;
    },
  };
}

/** The 20-bit term of a stored entry. */
export function readTerm({ words, bytes }: TermBlock, entry: number): number {
  return words[entry] | ((bytes[entry] & 15) << 16);
}

function allocateBlock(documents: number, entries: number): TermBlock {
  return {
    starts: new Uint32Array(documents + 1),
    words: new Uint16Array(entries),
    bytes: new Uint8Array(entries),
  };
}

function isLonger({ starts }: TermBlock, termsEach: number): boolean {
  return starts.some((start, at) => at > 0 && start - starts[at - 1] > termsEach);
}

function trimBlock({ starts, words, bytes }: TermBlock, termsEach: number): TermBlock {
  const lengths = starts.slice(1).map((end, at) => Math.min(termsEach, end - starts[at]));
  const entries = lengths.reduce((total, length) => total + length, 0);
  const trimmed = allocateBlock(lengths.length, entries);
  lengths.forEach((length, at) => {
    trimmed.words.set(words.subarray(starts[at], starts[at] + length), trimmed.starts[at]);
    trimmed.bytes.set(bytes.subarray(starts[at], starts[at] + length), trimmed.starts[at]);
    trimmed.starts[at + 1] = trimmed.starts[at] + length;
  });
  return trimmed;
}
