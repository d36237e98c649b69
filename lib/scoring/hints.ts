import type { Example } from "@/lib/sampling/design";

import type { Corpus, VectorBlock } from "./corpus";
import { listWordTerms, TERM_COUNT } from "./features";
import { learnText } from "./learn-text";
import { BLOCK_DOCUMENTS, readTerm } from "./term-blocks";

/** What a manager already has. Hints steer the scorer from round one and never enter the estimate. */
export interface Hints {
  /** A document matches a search term when it holds every one of its words, stemmed, in any order. */
  searchTerms?: string[];
  /** For each document, how many of the search queries it matches. */
  queryMatches?: Uint16Array;
  earlierCoding?: Example[];
  /** For each document, another tool's score, higher for more likely relevant; NaN where it has none. */
  priorScores?: Float64Array;
}

const MAX_CODED_EACH = 3000;
const CODING_SEED = "0".repeat(64);
/** No hint puts a document further than this many standard deviations from the mean. */
const MAX_DEVIATION = 4;

/** Each hint that tells documents apart, as a standardised score for every document. */
export function scoreHints(
  corpus: Corpus,
  { searchTerms, queryMatches, earlierCoding, priorScores }: Hints,
): Float64Array[] {
  if (priorScores && priorScores.length !== corpus.size) {
    throw new RangeError(`There are ${priorScores.length} prior scores for ${corpus.size} documents.`);
  }
  return [
    searchTerms?.length ? scoreMatches(corpus, searchTerms) : null,
    queryMatches && Float64Array.from(queryMatches, Math.sqrt),
    earlierCoding?.length ? scoreCoding(corpus, earlierCoding) : null,
    priorScores,
  ].flatMap((scores) => (scores ? standardize(scores) : []));
}

/** The square root of the number of search terms that each document matches. */
function scoreMatches(corpus: Corpus, searchTerms: readonly string[]): Float64Array {
  const phrases = searchTerms.map(listWordTerms).filter((terms) => terms.length > 0);
  const words = [...new Set(phrases.flat())];
  const { ids, size } = corpus.vocabulary;
  // Words are numbered from 1, so that 0 stands for any other term.
  const [wordOfTerm, wordOfId] = [new Int32Array(TERM_COUNT), new Int32Array(size)];
  words.forEach((term, at) => {
    wordOfTerm[term] = at + 1;
    if (ids[term] >= 0) wordOfId[ids[term]] = at + 1;
  });
  const wanted = phrases.map((terms) => terms.map((term) => wordOfTerm[term]));

  const lastSeenIn = new Int32Array(words.length + 1).fill(-1);
  function countMatches(block: VectorBlock, at: number, index: number): number {
    let any = 0;
    for (let entry = block.starts[at]; entry < block.starts[at + 1]; entry++) {
      const word = entry < block.ends[at] ? wordOfId[block.words[entry]] : wordOfTerm[readTerm(block, entry)];
      lastSeenIn[word] = index;
      any |= word;
    }
    return any && wanted.filter((phrase) => phrase.every((word) => lastSeenIn[word] === index)).length;
  }
  return new Float64Array(corpus.size).map((_, index) =>
    Math.sqrt(
      countMatches(corpus.blocks[Math.floor(index / BLOCK_DOCUMENTS)], index % BLOCK_DOCUMENTS, index),
    ),
  );
}

/** What the coding teaches about all the text. A coded document scores by its own call. */
function scoreCoding(corpus: Corpus, coding: readonly Example[]): Float64Array {
  const sorted = coding.toSorted((left, right) => left.index - right.index);
  const examples = [true, false].flatMap((side) => {
    const coded = sorted.filter(({ relevant }) => relevant === side);
    const stride = Math.ceil(coded.length / MAX_CODED_EACH);
    return coded.filter((_, at) => at % stride === 0);
  });
  const learned = learnText({ corpus, examples, seed: CODING_SEED, kind: "default" });
  const scores = learned?.scores ?? new Float64Array(corpus.size);
  for (const { index, relevant } of coding) scores[index] = relevant ? 1 : -1;
  return scores;
}

/** A missing score reads as the mean. Empty if the scores do not vary. */
function standardize(scores: Float64Array): Float64Array[] {
  const present = scores.filter(Number.isFinite);
  const mean = present.reduce((total, score) => total + score, 0) / present.length;
  const variance =
    present.reduce((total, score) => total + (score - mean) * (score - mean), 0) / present.length;
  if (!(variance > 0 && variance < Infinity) || present.every((score) => score === present[0])) return [];
  const deviation = Math.sqrt(variance);
  return [
    scores.map((score) =>
      Number.isFinite(score)
        ? Math.max(-MAX_DEVIATION, Math.min(MAX_DEVIATION, (score - mean) / deviation))
        : 0,
    ),
  ];
}
