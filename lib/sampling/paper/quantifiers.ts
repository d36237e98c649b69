/** Quantification learning: methods that start from the classifier's own count. */
import { sum } from "../allocate-sample";
import { clipToCertain, estimateCensus } from "../certain-bounds";
import { countDrawn, countDrawsLeft, countOpen, countRelevant, designSimpleRound } from "../count-state";
import type { CountState, Design, DesignInput, Estimate, Example, RoundDesign } from "../design";
import { estimateCount } from "./estimate-count";
import { bandByProbability, designUncertaintyRound, learn, type Learned, startRound } from "./learning";
import { awaitsLabels, sizeUncertaintyStep, type Step } from "./schedule";

const TOSS_UP = 0.5;

/** What an object called relevant (1) or not (0) adds to the count. */
type Valuation = (call: number, learned: Learned, examples: readonly Example[]) => number;

export const valueAsCalled: Valuation = (call) => call;

/** The adjusted count, object by object, from cross-validated true and false positive rates. */
export const valueAdjusted: Valuation = (call, learned, examples) => {
  const calls = learned.heldOutScores().map((score) => Number(learned.probability(score) >= TOSS_UP));
  const [falseRate, trueRate] = [false, true].map((label) => {
    const side = [...calls.filter((_, at) => examples[at].relevant === label)];
    return sum(side) / side.length;
  });
  // A classifier that is no better than chance leaves nothing to divide by.
  return trueRate > falseRate ? (call - falseRate) / (trueRate - falseRate) : call;
};

/** Splits the undrawn objects by the classifier's call. The sample, if there is one, ignores the split. */
export function classify(round: RoundDesign, input: DesignInput, value = valueAsCalled): RoundDesign {
  const learned = learn(input);
  if (!learned) return round;
  const strata = bandByProbability(round.membership, learned.probabilities, [TOSS_UP]).map(
    ({ level, size, scoreBand }) => ({
      size,
      sampleSize: 0,
      scoreBand,
      measure: value(level, learned, round.trainedOn),
    }),
  );
  return { ...round, selection: "simple", strata };
}

function findNextStep(state: CountState): Step | null {
  const left = countDrawsLeft(state);
  const last = state.rounds.at(-1)?.role;
  if (left === 0) {
    const isDone = last === "estimation" || countDrawn(state) === state.populationSize;
    return isDone ? null : { role: "estimation", sampleSize: 0 };
  }
  if (last === "training" && state.plan.settings.uncertaintySampling)
    return { role: "uncertainty", sampleSize: left };
  return { role: "training", sampleSize: left - sizeUncertaintyStep(state.plan, left) };
}

/** The whole budget trains the classifier. A last round draws nothing, and records its calls. */
export function createQuantifier(value: Valuation): Design {
  return {
    readiness(state) {
      const step = findNextStep(state);
      if (!step) return "drawn";
      return awaitsLabels(state, step) ? "waiting" : "ready";
    },
    designRound(input) {
      const { state } = input;
      const step = findNextStep(state);
      if (!step) throw new RangeError("The count has no round left to design.");
      if (step.role === "training") return designSimpleRound({ state, ...step });
      if (step.role === "uncertainty") return designUncertaintyRound(input, step.sampleSize);
      return classify(startRound(input, step.role, 0), input, value);
    },
    estimate: (state) => estimateCensus(state) ?? quantify(state),
  };
}

function quantify(state: CountState): Estimate | null {
  const calls = state.rounds.findLast(({ role }) => role === "estimation");
  if (!calls) {
    const sampled = estimateCount(state);
    return sampled && { ...sampled, lower: sampled.estimate, upper: sampled.estimate, interval: "none" };
  }
  // With too little to learn from, the classifier calls everything as the majority of its labels.
  const majority = Number(
    2 * calls.trainedOn.filter(({ relevant }) => relevant).length > calls.trainedOn.length,
  );
  const before = { rounds: state.rounds.slice(0, calls.number) };
  const total =
    countRelevant(before) + sum(calls.strata.map(({ size, measure = majority }) => size * measure));
  const bounds = clipToCertain({ lower: total, upper: total }, state);
  const reviews = countDrawn(before) - countOpen(before);
  return { estimate: bounds.lower, ...bounds, interval: "none", reviews, known: bounds.lower, cells: [] };
}
