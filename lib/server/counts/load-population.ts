import type { Count } from "@/generated/prisma/client";
import type { Population } from "@/lib/sampling/design";
import { buildPopulation } from "@/lib/scoring/build-population";
import { db } from "@/lib/server/db/client";
import { readFieldValues } from "@/lib/server/documents/read-field-values";
import { streamFeatures } from "@/lib/server/documents/stream-features";
import { readPlan } from "./load-count-state";
import { loadHintSources, loadPopulationIds } from "./population";

/** Features take about a kilobyte a document, so this bounds what a worker keeps. */
const MAX_CACHED_DOCUMENTS = 1_000_000;

/** By count, least recently used first. A population is frozen, so an entry is never stale. */
const cache = new Map<string, { size: number; population: Promise<Population> }>();

async function readPopulation(count: Count): Promise<Population> {
  const documents = { matterId: count.matterId, documentIds: await loadPopulationIds(count.id) };
  return buildPopulation({
    plan: readPlan(count),
    groupBy: count.groupBy,
    hints: await loadHintSources(db, count.id),
    source: {
      size: count.populationSize,
      readFeatures: () => streamFeatures(documents),
      readField: (field) => readFieldValues({ ...documents, field }),
    },
  });
}

function makeRoom(size: number): void {
  let total = size + [...cache.values()].reduce((sum, entry) => sum + entry.size, 0);
  for (const [countId, entry] of cache) {
    if (total <= MAX_CACHED_DOCUMENTS) return;
    cache.delete(countId);
    total -= entry.size;
  }
}

/** The count's documents, ready to score. Loaded once in each worker, and kept between rounds. */
export function loadPopulation(count: Count): Promise<Population> {
  const cached = cache.get(count.id);
  cache.delete(count.id);
  makeRoom(count.populationSize);
  const entry = cached ?? { size: count.populationSize, population: readPopulation(count) };
  cache.set(count.id, entry);
  entry.population.catch(() => cache.delete(count.id));
  return entry.population;
}
