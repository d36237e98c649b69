/** What each method is for. This file is safe to import in the browser. */
import type { MethodName } from "./settings";

export interface MethodDescription {
  title: string;
  /** When the method suits, in one plain line. */
  suits: string;
  /** A method without an interval is for comparison only and cannot run a real count. */
  hasInterval: boolean;
  /** It stratifies on a metadata field, so the population needs `groups`. */
  needsGroups: boolean;
  /** It trains a scorer, so the population needs features. */
  usesScorer: boolean;
  supportsPrecision: boolean;
}

const LEARNED = { hasInterval: true, needsGroups: false, usesScorer: true, supportsPrecision: true };
const GROUPED = { ...LEARNED, needsGroups: true, usesScorer: false };

export const METHODS: Record<MethodName, MethodDescription> = {
  adaptive: {
    ...LEARNED,
    title: "Adaptive learned sampling",
    suits: "Suits most counts: it learns from every review and usually needs the fewest.",
  },
  lss: {
    ...LEARNED,
    title: "Learned stratified sampling",
    suits: "Suits a protocol that names the published method: train once, run a pilot, then sample.",
  },
  srs: {
    ...LEARNED,
    title: "Simple random sample",
    suits: "Suits a protocol that calls for a plain random sample, or documents with little text.",
    usesScorer: false,
  },
  ssp: {
    ...GROUPED,
    title: "Stratified by field, proportional",
    suits: "Suits a count in which every custodian or year must be represented in proportion to its size.",
  },
  ssn: {
    ...GROUPED,
    title: "Stratified by field, Neyman",
    suits: "Suits a collection whose relevant documents cluster in a few custodians or years.",
  },
  lws: {
    ...LEARNED,
    title: "Learned weighted sampling",
    suits: "Suits questions that the text answers clearly; it does poorly when the scorer does.",
  },
  qlsc: {
    ...LEARNED,
    title: "Classify, then correct by sample",
    suits: "Suits a check on a classifier's count: a random sample corrects its errors.",
  },
  qlcc: {
    ...LEARNED,
    title: "Classify and count",
    suits: "For comparison only, with no guarantee: it counts the classifier's calls as they stand.",
    hasInterval: false,
    supportsPrecision: false,
  },
  qlac: {
    ...LEARNED,
    title: "Adjusted count",
    suits: "For comparison only, with no guarantee: it adjusts the classifier's count by its error rates.",
    hasInterval: false,
    supportsPrecision: false,
  },
};
