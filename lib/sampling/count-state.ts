/** What every design reads from the rounds so far. */
import { ALREADY_DRAWN, type CountState, type Example, type Round, type RoundDesign } from "./design";

export function countDrawn({ rounds }: Pick<CountState, "rounds">): number {
  return rounds.reduce((total, round) => total + round.draws.length, 0);
}

export function countOpen({ rounds }: Pick<CountState, "rounds">): number {
  let open = 0;
  for (const { draws } of rounds) for (const { outcome } of draws) if (outcome === null) open++;
  return open;
}

export function countRelevant({ rounds }: Pick<CountState, "rounds">): number {
  let relevant = 0;
  for (const { draws } of rounds) for (const { outcome } of draws) if (outcome === "relevant") relevant++;
  return relevant;
}

/** The draws that the budget and the population still allow. */
export function countDrawsLeft(state: CountState): number {
  return Math.max(0, Math.min(state.plan.budget, state.populationSize) - countDrawn(state));
}

/** The labels to train on. Open draws and "cannot review" train nothing. */
export function collectExamples({ rounds }: Pick<CountState, "rounds">): Example[] {
  return rounds
    .flatMap(({ draws }) => draws)
    .filter(({ outcome }) => outcome === "relevant" || outcome === "not_relevant")
    .map(({ index, outcome }) => ({ index, relevant: outcome === "relevant" }));
}

/** A membership with every undrawn object in stratum 0. */
export function markDrawn({ rounds, populationSize }: CountState): Uint8Array {
  const membership = new Uint8Array(populationSize);
  for (const { draws } of rounds) for (const { index } of draws) membership[index] = ALREADY_DRAWN;
  return membership;
}

/** A simple random sample of the undrawn objects, or all of them if they are fewer. */
export function designSimpleRound(options: {
  state: CountState;
  role: RoundDesign["role"];
  sampleSize: number;
}): RoundDesign {
  const { state, role } = options;
  const size = state.populationSize - countDrawn(state);
  const sampleSize = Math.min(options.sampleSize, size);
  return {
    number: state.rounds.length + 1,
    role,
    selection: "stratified",
    sampleSize,
    strata: [{ size, sampleSize }],
    trainedOn: [],
    membership: markDrawn(state),
  };
}

export interface Run {
  sampled: number;
  relevant: number;
}

/**
 * Tallies the draws before the first open one. Easy documents come back first, so only this unbroken run of
 * the drawn order is still a random sample.
 */
export function tallyRun(draws: Round["draws"]): Run {
  const run = { sampled: 0, relevant: 0 };
  for (const { outcome } of draws) {
    if (outcome === null) break;
    run.sampled++;
    if (outcome === "relevant") run.relevant++;
  }
  return run;
}

/** The unbroken run of each stratum of a round. */
export function tallyStratumRuns({ strata, draws }: Pick<Round, "strata" | "draws">): Run[] {
  const byStratum = strata.map((): Round["draws"] => []);
  for (const draw of draws) byStratum[draw.stratum].push(draw);
  return byStratum.map(tallyRun);
}
