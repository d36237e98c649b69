/** A validation's result. docs/validation-method.md defines each figure. */
import { raiseConfidence } from "../checks/any-stop";
import type { Checks } from "../checks/check-design";
import type { Figure } from "../checks/correct-figure";
import { hasOpenChecks } from "../checks/read-draws";
import { countDrawn, countOpen } from "../count-state";
import type { CountState, Validation } from "../design";
import { boundRecall } from "./bound-recall";
import { type PileTally, PRODUCED, tallyPiles } from "./piles";
import { type Counts, type PileReader, readCalls, readChecks } from "./read-piles";

/** "undecided": too few reviews to say. */
export type Verdict = "met" | "not_met" | "undecided";

export interface PileResult {
  name: string;
  size: number;
  /** Its relevant documents: found in the produced pile, and missed in any other. */
  relevant: Figure;
  /** The same as a share of the pile; null for an empty pile. */
  rate: Figure | null;
}

export interface Measures {
  /** Shares from 0 to 1. Recall is null when no relevant document was found. */
  recall: Figure | null;
  /** Null when nothing was produced. */
  precision: Figure | null;
  /** Null when nothing was withheld. */
  elusion: Figure | null;
  richness: Figure;
  /** Relevant documents: in the produced pile, in the withheld piles, and in all. */
  found: Figure;
  missed: Figure;
  relevant: Figure;
  /** In the order of the plan's piles. */
  piles: PileResult[];
  /** The two-by-two table, in estimated documents. */
  table: Record<"produced" | "withheld", { size: number; relevant: Figure; notRelevant: Figure }>;
  /** Recall's one-sided bounds, each at the plan's confidence, on which the verdict rests. Null without recall. */
  oneSided: { atLeast: number; atMost: number } | null;
  /** Null without a target. */
  verdict: Verdict | null;
}

export interface ValidationResult extends Measures {
  confidence: number;
  target: number | null;
  /**
   * The count is not at its planned end: it is under way, or was stopped early or extended. The one-sided bounds
   * are then the wider ones that hold whenever a manager chooses to stop.
   */
  anyStop: boolean;
  /** Draws or checks are open. */
  provisional: boolean;
  /** Each pile's draws, by the reviewers' calls. */
  sample: PileTally[];
  /** Set when checks correct the measures: the measures before that. */
  asCalled: Measures | null;
  /** With "cannot review" counted as relevant; null if nobody made that call. */
  ifUnreviewableRelevant: Measures | null;
}

const isRelevant: Counts = (outcome) => outcome === "relevant";
const mayBeRelevant: Counts = (outcome) => outcome !== "not_relevant";

/**
 * Counts "cannot review" as not relevant. With open draws this is the live result. While too few checks are made
 * it is the result as called. Null for a plain count, and until enough of every pile is reviewed.
 */
export function measureValidation(state: CountState, checks?: Checks | null): ValidationResult | null {
  const { validation, confidence } = state.plan;
  const called = validation && readCalls(state, isRelevant);
  if (!validation || !called) return null;
  const provisional = countOpen(state) > 0 || Boolean(checks && hasOpenChecks(checks));
  const reviews = countDrawn(state) - countOpen(state);
  const anyStop = provisional || reviews !== Math.min(validation.plannedReviews, state.populationSize);
  // Either level leaves at most 1 - confidence beyond each end.
  const boundLevel = anyStop ? raiseConfidence(confidence, Math.max(1, reviews)) : 2 * confidence - 1;
  const measure = (read: PileReader): Measures => measurePiles(read, validation, confidence, boundLevel);

  const corrected = checks ? readChecks(state, isRelevant, checks) : null;
  const sample = tallyPiles(state);
  const hasUnreviewable =
    sample.some(({ unreviewable }) => unreviewable > 0) ||
    (corrected !== null && [...(checks?.outcomes.values() ?? [])].includes("cannot_review"));
  const otherWay =
    hasUnreviewable &&
    (checks && corrected ? readChecks(state, mayBeRelevant, checks) : readCalls(state, mayBeRelevant));
  return {
    ...measure(corrected ?? called),
    confidence,
    target: validation.target,
    anyStop,
    provisional,
    sample,
    asCalled: corrected && measure(called),
    ifUnreviewableRelevant: otherWay ? measure(otherWay) : null,
  };
}

function measurePiles(
  read: PileReader,
  validation: Validation,
  confidence: number,
  boundLevel: number,
): Measures {
  const { piles, target } = validation;
  const count = (isIncluded: (pile: number) => boolean): Figure => {
    const { estimate, lower, upper } = read(isIncluded, confidence);
    return { estimate, lower, upper };
  };
  const [found, missed, relevant] = [count(isProduced), count(isWithheld), count(() => true)];
  const size = piles.reduce((total, pile) => total + pile.size, 0);
  const produced = piles[PRODUCED].size;
  const strict = measureRecall(read, boundLevel);
  const oneSided = strict && { atLeast: strict.lower, atMost: strict.upper };
  return {
    recall: measureRecall(read, confidence),
    precision: divide(found, produced),
    elusion: divide(missed, size - produced),
    richness: divide(relevant, size) ?? relevant,
    found,
    missed,
    relevant,
    piles: piles.map((pile, at) => {
      const own = count((each) => each === at);
      return { name: pile.name, size: pile.size, relevant: own, rate: divide(own, pile.size) };
    }),
    table: { produced: fillRow(found, produced), withheld: fillRow(missed, size - produced) },
    oneSided,
    verdict: target === null ? null : missed.upper === 0 ? "met" : judge(oneSided, target),
  };
}

const isProduced = (pile: number): boolean => pile === PRODUCED;
const isWithheld = (pile: number): boolean => pile !== PRODUCED;

function measureRecall(read: PileReader, confidence: number): Figure | null {
  const [found, missed] = [read(isProduced, confidence), read(isWithheld, confidence)];
  if (found.estimate + missed.estimate === 0) return null;
  const estimate = found.estimate / (found.estimate + missed.estimate);
  const { lower, upper } = boundRecall(found, missed, confidence);
  const isCertain = found.least === found.most && missed.least === missed.most;
  return isCertain
    ? { estimate, lower: estimate, upper: estimate }
    : { estimate, lower: Math.min(estimate, lower), upper: Math.max(estimate, upper) };
}

function judge(bounds: Measures["oneSided"], target: number): Verdict {
  if (bounds && bounds.atLeast >= target) return "met";
  return bounds && bounds.atMost < target ? "not_met" : "undecided";
}

function divide({ estimate, lower, upper }: Figure, size: number): Figure | null {
  return size === 0 ? null : { estimate: estimate / size, lower: lower / size, upper: upper / size };
}

function fillRow(relevant: Figure, size: number): Measures["table"]["produced"] {
  const notRelevant = {
    estimate: size - relevant.estimate,
    lower: size - relevant.upper,
    upper: size - relevant.lower,
  };
  return { size, relevant, notRelevant };
}
