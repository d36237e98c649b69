/** What the names in a method's version (lib/sampling/methods.ts) stand for. An entry never changes. */
import type { Example, Scorer } from "@/lib/sampling/design";
import type { FeaturesVersion, ScorerName } from "@/lib/sampling/methods";

import { extractFeatures, type FeatureSource } from "./features";
import { createGuidedScorer } from "./guided-scorer";
import { canLearnFrom } from "./learn-text";
import { createReviewScorer } from "./review-scorer";
import { createScorer, type ScorerOptions } from "./scorer";

/** The features that an import stores. */
export const FEATURE_VERSION: FeaturesVersion = 1;

export const FEATURE_EXTRACTORS: Record<FeaturesVersion, (document: FeatureSource) => Uint8Array> = {
  1: extractFeatures,
};

interface ScorerKind {
  create: (options: ScorerOptions) => Scorer;
  /** Whether, without hints, it may give scores from these examples. */
  canScore: (examples: readonly Example[]) => boolean;
}

export const SCORERS: Record<ScorerName, ScorerKind> = {
  "labels-first": { create: createScorer, canScore: canLearnFrom },
  "question-first": { create: createGuidedScorer, canScore: () => true },
  "review-first": { create: createReviewScorer, canScore: () => true },
};
