/** The second phase of a count. docs/checks.md defines it. This file is safe to import in the browser. */
import type { Outcome, Plan } from "../design";
import { METHODS } from "../method-catalog";

/** It fixes the pick and the corrected estimate for ever. A change of behaviour is a new version. */
export const CHECKS_VERSION = 1;

const REVIEWS_PER_CHECK = 4;
const FEWEST_PROPOSED = 50;

/** The draws with one call and one band of likely relevance. Their chances differ with their weights. */
export interface CheckStratum {
  call: Outcome;
  /** From 0, the least likely to be relevant. */
  band: number;
  size: number;
  sampleSize: number;
}

export interface CheckPick {
  /** The draw's object. */
  index: number;
  /** Its place in the design's strata. */
  stratum: number;
  /** The chance that it had of being picked: above 0, and at most 1. */
  chance: number;
}

export interface CheckDesign {
  version: number;
  /** The objects, in rising order, whose call already is a checker's finding. They are in no stratum. */
  exempt: number[];
  strata: CheckStratum[];
  /** In the order they are served, which is random. */
  picks: CheckPick[];
}

export interface Checks {
  design: CheckDesign;
  /** The checkers' calls by object. An open check has no entry. */
  outcomes: ReadonlyMap<number, Outcome>;
}

/** Checks need each draw's weight, which a classifier's bare count does not have. */
export function supportsChecks({ method }: Pick<Plan, "method">): boolean {
  return METHODS[method].hasInterval;
}

/** The checks to suggest for a number of reviews: 150 for 600. */
export function proposeChecks(reviews: number): number {
  return Math.min(reviews, Math.max(FEWEST_PROPOSED, Math.round(reviews / REVIEWS_PER_CHECK)));
}
