export { type Corpus, createCorpusBuilder } from "./corpus";
export { extractFeatures, FEATURE_VERSION } from "./features";
export { createScorer, type Hints } from "./scorer";
