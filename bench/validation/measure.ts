import type { Figure } from "@/lib/sampling/checks";
import type { CountState } from "@/lib/sampling/design";
import { createPlan } from "@/lib/sampling/methods";
import { deriveSeed } from "@/lib/sampling/random";
import { type Measures, measureValidation, sizePiles } from "@/lib/sampling/validation";
import { buildPopulation } from "@/lib/scoring/build-population";
import { withErrorsAndChecks } from "@/lib/simulation/checks/check-count";
import { runCountWithTeam } from "@/lib/simulation/review-team";
import { type FinishedCount, runCount } from "@/lib/simulation/run-count";
import {
  type MeasureName,
  measureTruth,
  type ValidationTruth,
} from "@/lib/simulation/validation/measure-runs";

import type { Condition } from "./conditions";
import type { LoadedReview } from "./reviews";

const BUDGET = 1200;
/** The watching manager planned this many rounds, or 585 reviews, and may stop sooner or extend to the budget. */
const PLANNED_ROUNDS = 10;

export interface Run extends Pick<Measures, MeasureName> {
  /** Recall's one-sided lower bound: every target up to it is declared met. */
  atLeast: number;
  /** Each withheld pile's missed documents. */
  missed: Figure[];
  /** With checks, recall before them. */
  asCalled?: Figure | null;
  /** The highest `atLeast` after any round: as the product gives it, and if every look were taken as planned. */
  watched?: { guarded: number; unguarded: number };
}

/** A design on one review. */
export interface Measurement extends ValidationTruth {
  documents: number;
  /** Each pile's relevant documents. */
  relevant: number[];
  runs: Run[];
}

/** Carries out the runs that `earlier` lacks, and hands over the whole after each. A run is seeded by its number. */
export async function measure(options: {
  condition: Condition;
  method: "adaptive" | "srs";
  review: LoadedReview;
  seed: string;
  earlier: Run[];
  onRun: (measurement: Measurement) => void;
}): Promise<Measurement> {
  const { condition, method, review, seed } = options;
  const { source, piles, relevant } = review;
  const sizes = sizePiles(piles, Math.max(...new Set(piles)) + 1);
  const validation = { piles: sizes.map((size, pile) => ({ name: `Pile ${pile}`, size })) };
  const plan = createPlan({ method, budget: BUDGET, confidence: 0.95, validation });
  const population = await buildPopulation({ plan, groupBy: null, hints: {}, source, piles });
  const predicate = (index: number): boolean => relevant[index];
  const truth = measureTruth(population, predicate);
  if (!truth) throw new Error("The population has no piles.");
  const carryOut = withErrorsAndChecks(
    condition.errors ?? {},
    condition.team ? (count) => runCountWithTeam(count, { reviewers: 20, slowdown: 3 }) : runCount,
  );

  const runs = [...options.earlier];
  const relevantPiles = piles.filter((_, index) => relevant[index]);
  const measurement = {
    ...truth,
    documents: source.size,
    relevant: sizePiles(relevantPiles, sizes.length),
    runs,
  };
  while (runs.length < condition.runs) {
    const count = carryOut({ plan, population, predicate, seed: deriveSeed(seed, `run/${runs.length}`) });
    runs.push({ ...readRun(count), ...(condition.watched && { watched: watch(count.state) }) });
    options.onRun(measurement);
  }
  return measurement;
}

function readRun({ state, checks }: FinishedCount): Run {
  const result = measureValidation(state, checks);
  if (!result) throw new Error("The validation gave no result.");
  const { recall, precision, elusion, oneSided, piles, asCalled } = result;
  const missed = piles.slice(1).map(({ relevant }) => relevant);
  return { recall, precision, elusion, atLeast: oneSided?.atLeast ?? 0, missed, asCalled: asCalled?.recall };
}

function watch(state: CountState): NonNullable<Run["watched"]> {
  const { plan, rounds } = state;
  const reviewsAfter = (count: number): number => rounds.slice(0, count).flatMap(({ draws }) => draws).length;
  function findHighest(plannedRounds: (looked: number) => number): number {
    const bounds = rounds.map((_, at) => {
      const validation = plan.validation && {
        ...plan.validation,
        plannedReviews: reviewsAfter(plannedRounds(at + 1)),
      };
      const stopped = { ...state, plan: { ...plan, validation }, rounds: rounds.slice(0, at + 1) };
      return measureValidation(stopped)?.oneSided?.atLeast ?? 0;
    });
    return Math.max(...bounds);
  }
  return { guarded: findHighest(() => PLANNED_ROUNDS), unguarded: findHighest((looked) => looked) };
}
