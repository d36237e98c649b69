/**
 * The one interface of all sampling designs. The web app, the simulator and the verifier call the same
 * pure functions through it. An object of the population is named by its index, from 0.
 */
import type { MethodName, MethodSettings } from "./settings";

export type Outcome = "relevant" | "not_relevant" | "cannot_review";

/** Stop once half the interval's width is at most `margin`: documents, or a share of the estimate. */
export interface Precision {
  kind: "documents" | "relative";
  margin: number;
}

/** The documents that a review produced, or those that it withheld for one reason. */
export interface Pile {
  name: string;
  /** Its documents in the population. It may be empty. */
  size: number;
  /** Only in a plain random sample: the reviews planned for it. */
  sampleSize?: number;
}

/** What makes a count the validation of a review. Nothing in it changes once the count has started. */
export interface Validation {
  /** With the method's version, it fixes the draws and the measures for ever. */
  version: number;
  /** The produced pile first, and then at least one withheld pile. Together they are the population. */
  piles: Pile[];
  /** The least recall that is acceptable, as a share. */
  target: number | null;
  /** The budget as first planned. A verdict at any other number of reviews needs a stricter bound. */
  plannedReviews: number;
}

export interface Plan {
  method: MethodName;
  /** The method's version, which fixes its features, scorer, draws and estimator for ever. */
  version: number;
  /** Reviews in all; with a precision, the cap. It may exceed the population, and may be raised later. */
  budget: number;
  confidence: number;
  precision: Precision | null;
  settings: MethodSettings;
  /** Asks beforehand for "at least so many" beside the interval. Absent, never false, when it is not asked for. */
  oneSided?: boolean;
  /** Absent in a plain count. */
  validation?: Validation;
}

export interface Example {
  index: number;
  relevant: boolean;
}

export interface Scores {
  /** For each object; higher means more likely relevant. */
  scores: Float64Array;
  /** The calibrated probability of relevance at a score. It never falls as the score rises. */
  probability: (score: number) => number;
  /** For each example, its score from a model that did not train on it. */
  heldOutScores: () => Float64Array;
}

/** Null when there is too little to learn from. The same examples and seed give the same scores. */
export type Scorer = (examples: readonly Example[], seed: string) => Scores | null;

export interface Population {
  size: number;
  scorer: Scorer;
  /** The objects that hold no word, in their subject or their text. */
  textless?: Uint32Array;
  /** For designs that stratify on metadata: each object's group, as an index into `names`. */
  groups?: { names: string[]; membership: Uint8Array };
  /** In a validation: each object's pile, as an index into the plan's piles. */
  piles?: Uint8Array;
}

export interface Stratum {
  size: number;
  sampleSize: number;
  /** Calibrated probability of relevance among the members; absent in a round that used no scorer. */
  scoreBand?: { lowest: number; mean: number; highest: number };
  /** The metadata value that the members share, or "No text". */
  name?: string;
  /** A member's relative chance of selection, or predicted label, in a round drawn across its strata. */
  measure?: number;
  /** In a validation: the pile that holds all its members, as an index into the plan's piles. */
  pile?: number;
}

/** In a round's membership, marks an object that an earlier round drew. */
export const ALREADY_DRAWN = 255;

/** A round as designed, before chance picks its documents. */
export interface RoundDesign {
  /** From 1. */
  number: number;
  role: "training" | "uncertainty" | "pilot" | "estimation";
  /** "stratified" draws each stratum's `sampleSize`; the others draw `sampleSize` across the strata. */
  selection: "stratified" | "simple" | "weighted";
  sampleSize: number;
  strata: Stratum[];
  /** The labels that the design saw, so that it can be replayed after they are corrected. */
  trainedOn: Example[];
  /** Each object's stratum, or ALREADY_DRAWN. */
  membership: Uint8Array;
}

export interface Draw {
  index: number;
  stratum: number;
  /** The chance of selection in this round, given the earlier ones (for "weighted": at this step). */
  probability: number;
  /** The current call; null while the draw is open. */
  outcome: Outcome | null;
}

export interface Round extends Omit<RoundDesign, "membership"> {
  /** In the order they are served: strata interleaved, and each stratum's draws in their drawn order. */
  draws: Draw[];
}

export interface CountState {
  plan: Plan;
  populationSize: number;
  rounds: readonly Round[];
}

/** A stratum of a round as it enters the estimate, which is `known` plus the sum of the contributions. */
export interface Cell {
  round: number;
  stratum: number;
  size: number;
  weight: number;
  sampled: number;
  relevant: number;
  contribution: number;
}

export interface Estimate {
  estimate: number;
  lower: number;
  upper: number;
  /** "census" once every object is reviewed; "none" for a method without a guarantee. */
  interval: "score" | "exact" | "wilson" | "wald" | "t" | "des-raj" | "census" | "none";
  /** The reviews that the figure rests on. */
  reviews: number;
  known: number;
  cells: Cell[];
}

export interface DesignInput {
  state: CountState;
  population: Population;
  /** 64 hexadecimal digits. */
  seed: string;
  /** The previous round's membership, for a round that continues in the same strata. */
  lastMembership: Uint8Array | null;
}

/** "ready": the next round can be designed now. "waiting": it needs open draws first. "drawn": none is left. */
export type Readiness = "ready" | "waiting" | "drawn";

export interface Design {
  readiness: (state: CountState) => Readiness;
  designRound: (input: DesignInput) => RoundDesign;
  /**
   * Counts "cannot review" as not relevant. With open draws, this is the live estimate; null until enough is
   * reviewed. It reads only outcomes and the rounds' sizes, so relabelling the draws estimates a subgroup.
   */
  estimate: (state: CountState) => Estimate | null;
}
