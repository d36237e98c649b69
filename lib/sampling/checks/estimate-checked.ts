import { sum } from "../allocate-sample";
import type { CountState, Draw, Outcome } from "../design";
import { estimateRelabelled } from "../quality/relabel";
import type { Checks } from "./check-design";
import { correctCalls, type Figure, placeInterval, type ReadDraw } from "./correct-calls";

/** One check as it enters the estimate. */
export interface CheckTerm {
  index: number;
  round: number;
  call: Outcome;
  check: Outcome;
  weight: number;
  chance: number;
  /** weight × (check − call) / chance, where relevant is 1 and anything else is 0. */
  contribution: number;
}

/** One kind of error: misses, or false flags. */
export interface ErrorRate {
  /** The checks that could have shown it, and those that did. */
  checked: number;
  overturned: number;
  /** The documents of the population that these stand for. */
  documents: number;
  /** Their share of the relevant documents (misses) or of the others (false flags); null if there are none. */
  rate: number | null;
  /** The rate's interval: 0 to 1 if there is no rate. */
  lower: number;
  upper: number;
}

/** What the checkers would find in the whole population: `asCalled.estimate` + the contributions + `adjustment`. */
export interface CheckedEstimate extends Figure {
  asCalled: Figure;
  /** In the draws' serving order. */
  terms: CheckTerm[];
  /** 0 unless a figure was moved to what is certain. */
  adjustment: number;
  missed: ErrorRate;
  falselyFlagged: ErrorRate;
  /** Checks are open, and the figure rests on those before the first open one. */
  provisional: boolean;
}

/** "Cannot review" counts as not relevant, whoever says it. Null while too few checks are made. */
export function estimateChecked(state: CountState, checks: Checks): CheckedEstimate | null {
  return estimateCounting(state, checks, (outcome) => outcome === "relevant");
}

/** The result if every document that the checkers could not review were relevant. */
export function estimateCheckedIfUnreviewableRelevant(state: CountState, checks: Checks): Figure | null {
  const result = estimateCounting(state, checks, (outcome) => outcome !== "not_relevant");
  return result && { estimate: result.estimate, lower: result.lower, upper: result.upper };
}

function estimateCounting(
  state: CountState,
  checks: Checks,
  counts: (outcome: Outcome | null) => boolean,
): CheckedEstimate | null {
  const byReviewer = ({ outcome }: Draw): boolean => counts(outcome);
  const correction = correctCalls(state, checks, {
    byReviewer,
    byChecker: (_, check) => counts(check),
    estimateFrom: (isCounted) => estimateRelabelled(state, isCounted),
  });
  const asCalled = estimateRelabelled(state, byReviewer);
  if (!correction || !asCalled) return null;

  const { draws, shift, provisional } = correction;
  const raw = sumCalls(state, draws) + shift;
  const figure = placeInterval(raw, correction, state.populationSize);
  const adjustment = figure.estimate - asCalled.estimate - shift;
  return {
    ...figure,
    asCalled: { estimate: asCalled.estimate, lower: asCalled.lower, upper: asCalled.upper },
    terms: draws.flatMap(({ draw: { index }, round, call, check, weight, chance, contribution }) =>
      check === null ? [] : [{ index, round, call, check, weight, chance, contribution }],
    ),
    adjustment: Math.abs(adjustment) < 1e-9 * state.populationSize ? 0 : adjustment,
    missed: measureErrors(draws, false, figure.estimate),
    falselyFlagged: measureErrors(draws, true, state.populationSize - figure.estimate),
    provisional,
  };
}

/** The estimate as called, before it is moved to what is certain, since calls that may be wrong are not certain. */
function sumCalls({ rounds }: CountState, draws: readonly ReadDraw[]): number {
  const classified = rounds.find(({ selection }) => selection === "simple");
  const predicted = sum(classified?.strata.map(({ size, measure = 0 }) => size * measure) ?? []);
  const predict = ({ round, draw }: ReadDraw): number =>
    classified && round >= classified.number ? (classified.strata[draw.stratum].measure ?? 0) : 0;
  return predicted + sum(draws.map((each) => each.weight * (Number(each.called) - predict(each))));
}

function measureErrors(draws: readonly ReadDraw[], called: boolean, among: number): ErrorRate {
  const checked = draws.filter((each) => each.check !== null && each.called === called);
  const documents = Math.abs(sum(checked.map(({ contribution }) => contribution)));
  return {
    checked: checked.length,
    overturned: checked.filter(({ counted }) => counted !== called).length,
    documents,
    rate: among > 0 ? Math.min(1, documents / among) : null,
    lower: 0,
    upper: 1,
  };
}
