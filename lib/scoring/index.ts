export { buildCorpus, type Corpus, createCorpusBuilder } from "./corpus";
export { extractFeatures, FEATURE_VERSION } from "./features";
export type { Hints } from "./hints";
export { createScorer } from "./scorer";
