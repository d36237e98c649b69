/** The learning phase, and the grouping of objects by what it learned. */
import { collectExamples, designSimpleRound } from "../count-state";
import { ALREADY_DRAWN, type DesignInput, type RoundDesign, type Scores, type Stratum } from "../design";
import { deriveSeed } from "../random";
import { rankByScore } from "../rank-by-score";

export interface Learned extends Scores {
  /** Each object's calibrated probability of relevance. */
  probabilities: Float64Array;
}

export interface Band extends Required<Pick<Stratum, "size" | "scoreBand">> {
  level: number;
}

/** Trains on the learning phase alone: the pilot has to stay independent of the scores. */
export function learn({ state, population, seed }: DesignInput): Learned | null {
  const rounds = state.rounds.filter(({ role }) => role === "training" || role === "uncertainty");
  const scorerSeed = deriveSeed(seed, `scorer/${state.rounds.length + 1}`);
  const scored = population.scorer(collectExamples({ rounds }), scorerSeed);
  return scored && { ...scored, probabilities: scored.scores.map((score) => scored.probability(score)) };
}

/** A simple random sample that records the labels so far, for a design to refine. */
export function startRound(input: DesignInput, role: RoundDesign["role"], sampleSize: number): RoundDesign {
  const { state } = input;
  return { ...designSimpleRound({ state, role, sampleSize }), trainedOn: collectExamples(state) };
}

/** Turns each undrawn object's level into its stratum, in place, leaving out the levels that are empty. */
export function gatherBands(membership: Uint8Array, probabilities: Float64Array): Band[] {
  const tallies = Array.from({ length: ALREADY_DRAWN }, (_, level) => ({
    level,
    size: 0,
    lowest: Infinity,
    total: 0,
    highest: -Infinity,
  }));
  for (let index = 0; index < membership.length; index++) {
    if (membership[index] === ALREADY_DRAWN) continue;
    const tally = tallies[membership[index]];
    tally.size++;
    tally.total += probabilities[index];
    tally.lowest = Math.min(tally.lowest, probabilities[index]);
    tally.highest = Math.max(tally.highest, probabilities[index]);
  }
  const filled = tallies.filter(({ size }) => size > 0);
  const strata = new Uint8Array(ALREADY_DRAWN + 1).fill(ALREADY_DRAWN);
  filled.forEach(({ level }, stratum) => (strata[level] = stratum));
  for (let index = 0; index < membership.length; index++) membership[index] = strata[membership[index]];
  return filled.map(({ level, size, lowest, total, highest }) => ({
    level,
    size,
    scoreBand: { lowest, mean: total / size, highest },
  }));
}

/** Bands the undrawn objects by how many of the rising thresholds their probability reaches. */
export function bandByProbability(
  membership: Uint8Array,
  probabilities: Float64Array,
  thresholds: readonly number[],
): Band[] {
  for (let index = 0; index < membership.length; index++) {
    if (membership[index] === ALREADY_DRAWN) continue;
    let level = 0;
    while (level < thresholds.length && probabilities[index] >= thresholds[level]) level++;
    membership[index] = level;
  }
  return gatherBands(membership, probabilities);
}

/** Takes the objects nearest to a toss-up. They train the scorer and are counted exactly, but estimate nothing. */
export function designUncertaintyRound(input: DesignInput, sampleSize: number): RoundDesign {
  const round = startRound(input, "uncertainty", sampleSize);
  const learned = learn(input);
  if (!learned) return round;
  const { membership } = round;
  const doubts = learned.probabilities.map((probability) => -Math.abs(probability - 0.5));
  const order = rankByScore({ scores: doubts, seed: input.seed, membership });
  for (const index of order.subarray(order.length - round.sampleSize)) membership[index] = 1;
  const strata = gatherBands(membership, learned.probabilities).map(({ level, size, scoreBand }) => ({
    size,
    sampleSize: level * size,
    scoreBand,
  }));
  return { ...round, strata };
}
