/** A validation's scorer. */
import type { Scorer } from "@/lib/sampling/design";

import { createGuidedScorer } from "./guided-scorer";
import type { ScorerOptions } from "./scorer";

export function createReviewScorer(options: ScorerOptions): Scorer {
  const earlierCoding = Array.from(options.piles ?? [], (pile, index) => ({ index, relevant: pile === 0 }));
  return createGuidedScorer({ ...options, hints: { earlierCoding, ...options.hints } });
}
