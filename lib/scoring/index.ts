export { buildCorpus, type Corpus, createCorpusBuilder } from "./corpus";
export { extractFeatures, type FeatureSource } from "./features";
export type { Hints } from "./hints";
export { createScorer } from "./scorer";
export { FEATURE_EXTRACTORS, FEATURE_VERSION } from "./versions";
