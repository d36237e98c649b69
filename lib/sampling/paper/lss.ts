import { collectExamples, markDrawn } from "../count-state";
import { ALREADY_DRAWN, type DesignInput, type RoundDesign } from "../design";
import { rankByScore } from "../rank-by-score";
import type { MethodSettings } from "../settings";
import { STRATIFIERS } from "../stratifiers";
import { estimateDeviations, type PilotObject } from "../stratifiers/problem";
import { allocateStrata, limitStrata } from "./allocate-strata";
import { gatherBands, learn } from "./learning";

type Layout = Required<
  Pick<MethodSettings, "stratifier" | "strata" | "epsilon" | "minStratumSize" | "minPilotSize">
>;

export function resolveLayout(settings: MethodSettings): Layout {
  const { stratifier = "dynpgm", epsilon = 1, minStratumSize = 20, minPilotSize = 5 } = settings;
  const strata = settings.strata ?? (stratifier === "dirsol" ? 3 : 4);
  return { stratifier, strata, epsilon, minStratumSize, minPilotSize };
}

/** Orders the objects by score, and lets the pilot choose the strata and share the sample among them. */
export function stratifyByScore(round: RoundDesign, input: DesignInput): RoundDesign {
  const learned = learn(input);
  if (!learned) return round;
  const { state, seed } = input;
  const { plan, rounds } = state;
  const { sampleSize, membership } = round;

  const trained = markDrawn({ ...state, rounds: rounds.filter(({ role }) => role !== "pilot") });
  const order = rankByScore({ scores: learned.scores, seed, membership: trained });
  const examples = collectExamples({ rounds: rounds.filter(({ role }) => role === "pilot") });
  const labels = new Map(examples.map(({ index, relevant }) => [index, relevant]));
  const pilot: PilotObject[] = [];
  order.forEach((index, at) => {
    const relevant = membership[index] === ALREADY_DRAWN ? labels.get(index) : undefined;
    if (relevant !== undefined) pilot.push({ rank: at + 1, relevant });
  });

  const { stratifier, ...layout } = resolveLayout(plan.settings);
  const problem = {
    ...layout,
    strata: limitStrata(layout.strata, sampleSize),
    size: order.length,
    pilot,
    sampleSize,
    guarded: !plan.settings.unguarded,
    scoreAt: (rank: number): number => learned.probabilities[order[rank - 1]],
  };
  const boundaries = STRATIFIERS[stratifier](problem);
  boundaries.forEach((end, level) => {
    for (const index of order.subarray(boundaries[level - 1] ?? 0, end)) {
      if (membership[index] !== ALREADY_DRAWN) membership[index] = level;
    }
  });

  const bands = gatherBands(membership, learned.probabilities);
  const deviations = estimateDeviations(problem, boundaries);
  const strata = allocateStrata({
    strata: bands.map(({ size, scoreBand }) => ({ size, scoreBand })),
    deviations: stratifier === "dynpgmp" ? null : bands.map(({ level }) => deviations[level]),
    total: sampleSize,
    plan,
  });
  return { ...round, strata };
}
