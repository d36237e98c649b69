import { expect, it } from "vitest";

import { FIRST_PAIR, listWordTerms } from "./features";
import { listInstructionTerms, listQuestionTerms } from "./read-question";

const words = (terms: number[]) => terms.filter((term) => term < FIRST_PAIR).sort();

it.each([
  ["Does the document discuss Pipelines?", "pipeline"],
  ["Is this relevant?", ""],
  ["Does it limit or exclude liability?", "limit exclude liability"],
  ["Does it say that the valve was not inspected?", "valve inspected"],
  ["Is it about oil, other than palm oil?", "oil"],
  ["Is it about gas but not petrol? Or coal?", "gas coal"],
])("reads the question %j as %j", (question, kept) => {
  expect(words(listQuestionTerms(question))).toEqual(listWordTerms(kept).sort());
});

it.each([
  ["Include bids. Newsletters are not relevant.", "bids"],
  ["Include bids, but not newsletters.", "bids"],
  ["Don’t count newsletters; bids are responsive.", "bids"],
  ["Ignore newsletters, but include bids.", "bids"],
  ["Relevant: bids; prices. Not relevant: lunch; golf.", "bids prices"],
  ["Relevant:\n- bids\n\nNot relevant:\n\n- lunch\n- golf\n\nPrices too.", "bids prices"],
  ["## Exclusions\nlunch\ngolf\n## Include\nbids", "bids"],
  ["Exclude:\n1. lunch\n2. golf\nInclude bids", "bids"],
  ["Include all bids except:\n- lunch", "bids"],
])("leaves out what %j rules out", (instructions, kept) => {
  expect(words(listInstructionTerms(instructions))).toEqual(listWordTerms(kept).sort());
});
