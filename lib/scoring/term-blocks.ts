import { MAX_TERMS } from "./features";

export const BLOCK_DOCUMENTS = 2048;
/** At 3 bytes a term, 690 MB. A larger population keeps fewer terms of each document. */
const TERM_BUDGET = 230_000_000;
/** New memory is slow to get, so a trimmed block moves only once it uses less than this share of its own. */
const LEAST_USED = 0.75;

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
    const block = copyBlock({
      starts: open.starts.subarray(0, documents + 1),
      words: open.words.subarray(0, open.starts[documents]),
      bytes: open.bytes.subarray(0, open.starts[documents]),
    });
    blocks.push(block);
    stored += block.words.length;
    documents = 0;
    while (stored > termBudget) {
      termsEach = Math.floor(termsEach * 0.8);
      stored = 0;
      for (let at = 0; at < blocks.length; at++) {
        const trimmed = trimBlock(blocks[at], termsEach);
        const isWasteful = trimmed.bytes.length < LEAST_USED * trimmed.bytes.buffer.byteLength;
        blocks[at] = isWasteful ? copyBlock(trimmed) : trimmed;
        stored += trimmed.words.length;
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
      const length = Math.min(features.length, 3 * termsEach);
      for (let at = 0; at < length; at += 3, end++) {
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

function copyBlock({ starts, words, bytes }: TermBlock): TermBlock {
  return { starts: starts.slice(), words: words.slice(), bytes: bytes.slice() };
}

/** Keeps each document's first terms, in place. */
function trimBlock({ starts, words, bytes }: TermBlock, termsEach: number): TermBlock {
  let end = 0;
  for (let at = 1, start = 0; at < starts.length; at++) {
    const length = Math.min(termsEach, starts[at] - start);
    if (end < start) {
      words.copyWithin(end, start, start + length);
      bytes.copyWithin(end, start, start + length);
    }
    start = starts[at];
    starts[at] = end += length;
  }
  return { starts, words: words.subarray(0, end), bytes: bytes.subarray(0, end) };
}
