import type { Count } from "@/generated/prisma/client";
import { collectExamples } from "@/lib/sampling/count-state";
import type { CountState, Population, RoundDesign } from "@/lib/sampling/design";
import { getDesign } from "@/lib/sampling/methods";
import { needsDocuments } from "@/lib/scoring/build-population";
import { db } from "@/lib/server/db/prisma/client";
import { loadPopulation, preloadPopulation } from "./load-population";
import { loadHintSources, loadMembership } from "../population";
import { buildScoreHistogram } from "./score-histogram";

export interface DesignedRound {
  design: RoundDesign;
  histogram: number[][] | null;
}

/** A round that would be the same without the features need not wait for them to load. */
async function loadWhatIsNeeded(count: Count, state: CountState): Promise<Population> {
  const options = { plan: state.plan, groupBy: count.groupBy, hints: await loadHintSources(db, count.id) };
  if (needsDocuments(options, collectExamples(state))) return loadPopulation(count);
  // They load while this round is reviewed. If that fails, the round that needs them says so.
  preloadPopulation(count).catch(() => {});
  return { size: count.populationSize, scorer: () => null };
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
