import type { Count } from "@/generated/prisma/client";
import { collectExamples } from "@/lib/sampling/count-state";
import type { CountState, Population, RoundDesign } from "@/lib/sampling/design";
import { getDesign } from "@/lib/sampling/methods";
import { hasHints } from "@/lib/scoring/hint-sources";
import { canLearnFrom } from "@/lib/scoring/learn-text";
import { db } from "@/lib/server/db/prisma/client";
import { loadPopulation } from "./load-population";
import { loadHintSources, loadMembership } from "../population";
import { buildScoreHistogram } from "./score-histogram";

export interface DesignedRound {
  design: RoundDesign;
  histogram: number[][] | null;
}

/** With too few labels to learn from, a round need not wait for the features to load. */
async function loadWhatIsNeeded(count: Count, state: CountState): Promise<Population> {
  const knowsNothing =
    !canLearnFrom(collectExamples(state)) && !count.groupBy && !hasHints(await loadHintSources(db, count.id));
  return knowsNothing ? { size: count.populationSize, scorer: () => null } : loadPopulation(count);
}

/** Trains, scores and stratifies. It takes no lock, so reviewers go on meanwhile. */
export async function designNextRound(count: Count, state: CountState): Promise<DesignedRound> {
  const population = await loadWhatIsNeeded(count, state);
  const lastMembership = state.rounds.length > 0 ? await loadMembership(count.id, state.rounds.length) : null;
  let scores: Float64Array | undefined;
  const design = getDesign(state.plan).designRound({
    state,
    seed: count.seed,
    lastMembership,
    population: {
      ...population,
      scorer(examples, seed) {
        const scored = population.scorer(examples, seed);
        scores = scored?.scores;
        return scored;
      },
    },
  });
  return {
    design,
    histogram: scores && design.strata.length > 1 ? buildScoreHistogram(scores, design) : null,
  };
}
