import type { Checks } from "@/lib/sampling/checks";
import type { CountState, Estimate, Outcome, Plan, Population, Round } from "@/lib/sampling/design";
import { drawRound } from "@/lib/sampling/draw-round";
import { METHODS } from "@/lib/sampling/method-catalog";
import { getDesign } from "@/lib/sampling/methods";

/** The expensive test. A design sees an object's label only by drawing it. */
export type Predicate = (index: number) => boolean | Outcome;

export interface CountOptions {
  plan: Plan;
  population: Population;
  predicate: Predicate;
  seed: string;
}

export interface FinishedCount {
  state: CountState;
  estimate: Estimate;
  /** The checks that corrected the estimate, if there were any. */
  checks?: Checks;
}

/** A count in progress, driven as the app drives it. */
export interface RunningCount {
  state: CountState;
  /** Designs and draws the next round; null if the design is waiting or has drawn everything. */
  drawNext: () => Round | null;
  /** The estimate once nothing is left to draw or review. */
  finish: () => FinishedCount;
}

export function startCount({ plan, population, seed }: Omit<CountOptions, "predicate">): RunningCount {
  const design = getDesign(plan);
  const rounds: Round[] = [];
  const state = { plan, populationSize: population.size, rounds };
  let lastMembership: Uint8Array | null = null;
  return {
    state,
    drawNext() {
      if (design.readiness(state) !== "ready") return null;
      const designed = design.designRound({ state, population, seed, lastMembership });
      const { membership, ...rest } = designed;
      const round = { ...rest, draws: drawRound(designed, seed) };
      // A method without an interval ends on a round that only records the classifier's calls.
      if (round.draws.length === 0 && METHODS[plan.method].hasInterval) {
        throw new Error(`${plan.method} designed an empty round.`);
      }
      lastMembership = membership;
      rounds.push(round);
      return round;
    },
    finish() {
      const estimate = design.readiness(state) === "drawn" ? design.estimate(state) : null;
      if (estimate === null) throw new Error(`${plan.method} is stuck after ${rounds.length} rounds.`);
      return { state, estimate };
    },
  };
}

export function decide(predicate: Predicate, index: number): Outcome {
  const call = predicate(index);
  if (typeof call === "string") return call;
  return call ? "relevant" : "not_relevant";
}

/** Runs one count to its end, with each round reviewed before the next is designed. */
export function runCount(options: CountOptions): FinishedCount {
  const count = startCount(options);
  for (let round = count.drawNext(); round; round = count.drawNext()) {
    for (const draw of round.draws) draw.outcome = decide(options.predicate, draw.index);
  }
  return count.finish();
}
