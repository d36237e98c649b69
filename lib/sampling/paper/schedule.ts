/** The order and sizes of a paper method's rounds: training, uncertainty, pilot, then estimation. */
import { countDrawn, countDrawsLeft, countOpen } from "../count-state";
import type { CountState, Plan, RoundDesign } from "../design";
import { sizeNextRound } from "../round-size";

/** A method's default shares of the budget; 0 for a phase that it does not have. */
export interface Shares {
  training: number;
  pilot: number;
}

export const DEFAULT_SHARES = {
  lss: { training: 0.125, pilot: 0.125 },
  ssp: { training: 0, pilot: 0 },
  ssn: { training: 0, pilot: 0.25 },
  lws: { training: 0.25, pilot: 0 },
  qlsc: { training: 0.25, pilot: 0 },
} satisfies Record<string, Shares>;

export interface Step {
  role: RoundDesign["role"];
  sampleSize: number;
}

/** Below this many reviews there is nothing to learn from, and the count is a simple random sample. */
const SMALLEST_DESIGNED_BUDGET = 20;
/** With a precision the budget is only a cap, so the shares are taken of this many reviews at most. */
const PRECISION_BUDGET = 600;
const UNCERTAINTY_SHARE = 1 / 3;
/** A design does not wait for the last few labels: they would change its efficiency a little, and no more. */
const OPEN_SHARE = 0.05;

const ROLES: Step["role"][] = ["training", "uncertainty", "pilot", "estimation"];

export function isWorthDesigning({ budget, precision }: Plan, populationSize: number): boolean {
  const isCensus = precision === null && budget >= populationSize;
  return !isCensus && Math.min(budget, populationSize) >= SMALLEST_DESIGNED_BUDGET;
}

export function resolveShares({ settings }: Plan, defaults: Shares): Shares {
  return {
    training: defaults.training && (settings.trainingShare ?? defaults.training),
    pilot: defaults.pilot && (settings.pilotShare ?? defaults.pilot),
  };
}

export function sizeUncertaintyStep({ settings }: Plan, training: number): number {
  return settings.uncertaintySampling ? Math.floor(training * UNCERTAINTY_SHARE) : 0;
}

export function listLearningSteps(plan: Plan, populationSize: number, defaults: Shares): Step[] {
  if (!isWorthDesigning(plan, populationSize)) return [];
  const budget = Math.min(plan.budget, populationSize, plan.precision ? PRECISION_BUDGET : Infinity);
  const toSize = (share: number): number => share && Math.max(1, Math.floor(share * budget));
  const { training, pilot } = resolveShares(plan, defaults);
  const uncertainty = sizeUncertaintyStep(plan, toSize(training));
  const steps: Step[] = [
    { role: "training", sampleSize: toSize(training) - uncertainty },
    { role: "uncertainty", sampleSize: uncertainty },
    { role: "pilot", sampleSize: toSize(pilot) },
  ];
  return steps.filter(({ sampleSize }) => sampleSize > 0);
}

export function findNextStep(state: CountState, defaults: Shares): Step {
  const { plan, populationSize, rounds } = state;
  const last = rounds.at(-1)?.role;
  const learning = listLearningSteps(plan, populationSize, defaults).find(
    ({ role }) => !last || ROLES.indexOf(role) > ROLES.indexOf(last),
  );
  if (learning) return learning;
  const left = countDrawsLeft(state);
  if (plan.precision === null) return { role: "estimation", sampleSize: left };
  // The first estimation round takes over from the learning sample, so it should be no smaller.
  const least = last === "estimation" ? 0 : countDrawn(state);
  return { role: "estimation", sampleSize: Math.min(left, Math.max(least, sizeNextRound(state))) };
}

/** Whether a step's design reads labels, too many of which are still open. */
export function awaitsLabels(state: CountState, { role }: Pick<Step, "role">): boolean {
  const readsLabels =
    role === "uncertainty" || (role === "estimation" && state.rounds.at(-1)?.role !== "estimation");
  return readsLabels && countOpen(state) > OPEN_SHARE * countDrawn(state);
}
