import type { Count } from "@/generated/prisma/client";
import type { Population } from "@/lib/sampling/design";
import { getMethodVersion } from "@/lib/sampling/methods";
import type { Corpus } from "@/lib/scoring";
import { buildPopulation } from "@/lib/scoring/build-population";
import { db } from "@/lib/server/db/prisma/client";
import { loadCorpus } from "@/lib/server/features/corpus-cache";
import { preloadFeatures } from "@/lib/server/features/preload-features";
import { requestExtraction } from "@/lib/server/features/request-extraction";
import type { FeatureList } from "@/lib/server/features/stream-features";
import { readTextRevision } from "@/lib/server/ocr/text-revisions";
import { countQueryMatches } from "@/lib/server/search/count-query-matches";
import { readFrozenField } from "../frozen-fields";
import { readPlan } from "../load-count-state";
import { loadHintSources, loadPiles, loadPopulationIds } from "../population";
import { measurePreparation } from "./measure-preparation";
import { Postponed } from "./postpone-round";
import { readStart } from "./read-start";

/** A count's question, hints and groups take a few bytes a document. */
const MAX_CACHED_COUNTS = 8;
const WITHOUT_FEATURES = {};

/** By the features that they score, so that they leave memory with those. The least recently used come first. */
const cache = new WeakMap<object, Map<string, Population>>();

/** Null for a method that reads no text. */
async function listFeatures(count: Count): Promise<FeatureList | null> {
  const { scoring } = getMethodVersion(readPlan(count));
  const { id, matterId } = count;
  return (
    scoring && {
      matterId,
      version: scoring.features,
      documentIds: await loadPopulationIds(id),
      textRevision: await readTextRevision(db, id),
    }
  );
}

async function loadFeatures(count: Count): Promise<Corpus | null> {
  const list = await listFeatures(count);
  if (!list) return null;
  if ((await measurePreparation(count)) !== null) {
    await requestExtraction(list);
    throw new Postponed();
  }
  const corpus = await loadCorpus(list);
  if (!corpus) throw new Postponed();
  return corpus;
}

async function readPopulation(count: Count, corpus: Corpus | null): Promise<Population> {
  const { id, matterId, groupBy } = count;
  const { question, instructions } = await readStart(id);
  return buildPopulation({
    plan: readPlan(count),
    groupBy,
    question,
    instructions,
    hints: await loadHintSources(db, id),
    piles: await loadPiles(id),
    source: {
      size: count.populationSize,
      readCorpus: () => corpus!,
      readField: (field) => readFrozenField(count, field),
      countMatches: async (searchQueries) =>
        countQueryMatches({
          matterId,
          searchQueries,
          documentIds: await loadPopulationIds(id),
          textRevision: await readTextRevision(db, id),
        }),
    },
  });
}

/** The count's documents, ready to score. Loaded once in each worker, and kept between rounds. May throw Postponed. */
export async function loadPopulation(count: Count): Promise<Population> {
  const corpus = await loadFeatures(count);
  const populations = cache.get(corpus ?? WITHOUT_FEATURES) ?? new Map<string, Population>();
  cache.set(corpus ?? WITHOUT_FEATURES, populations);
  const population = populations.get(count.id) ?? (await readPopulation(count, corpus));
  populations.delete(count.id);
  populations.set(count.id, population);
  if (populations.size > MAX_CACHED_COUNTS) populations.delete([...populations.keys()][0]);
  return population;
}

/** Loads a count's features, or has them extracted, before a round needs them. */
export async function preloadPopulation(count: Count): Promise<void> {
  const list = await listFeatures(count);
  if (!list) return;
  await ((await measurePreparation(count)) === null ? preloadFeatures(list, true) : requestExtraction(list));
}
